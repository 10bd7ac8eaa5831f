//! The standardizing rules of the RPAL course. The basic ones make the trees that the lecture
//! "The CSE Machine" runs before it adds rules 6 to 11.
//!
//! A node is rewritten after its children, so each definition below it is `X = E` by then.
//! `label(A, B)` is a node with its children.

use crate::deep;
use crate::language::rpal::basic::{AUG, Temps};
use crate::language::rpal::labelled::{Id, Label, LabelledTree};
use crate::language::rpal::operator::Primitive;
use crate::language::rpal::syntax::ast::Literal;
use crate::source::{Diagnostic, Place, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Let,
    Where,
    FunctionForm,
    Lambda,
    Within,
    And,
    Rec,
    At,
    // The basic rules
    Binop,
    Unop,
    Conditional,
    Tau,
    Comma,
}

impl Rule {
    pub fn of(tree: &LabelledTree, node: Id) -> Option<Self> {
        Some(match (&tree[node].label, &tree[node].children[..]) {
            (Label::Let, _) => Self::Let,
            (Label::Where, _) => Self::Where,
            (Label::FunctionForm, _) => Self::FunctionForm,
            (Label::Lambda, [_, _, _, ..]) => Self::Lambda,
            (Label::Within, _) => Self::Within,
            (Label::And, _) => Self::And,
            (Label::Rec, _) => Self::Rec,
            (Label::At, _) => Self::At,
            (Label::Binary(_), _) => Self::Binop,
            (Label::Unary(_), _) => Self::Unop,
            (Label::Conditional, _) => Self::Conditional,
            (Label::Tau, _) => Self::Tau,
            (Label::Lambda, &[x, _]) if matches!(tree[x].label, Label::Comma) => Self::Comma,
            _ => return None,
        })
    }

    pub fn is_basic(self) -> bool {
        matches!(self, Self::Binop | Self::Unop | Self::Conditional | Self::Tau | Self::Comma)
    }

    pub fn fire(self, tree: &mut LabelledTree, node: Id, temps: &mut Temps) -> Result<()> {
        let old = tree[node].clone();
        let mut new = Builder { tree, place: &old.place };
        let rewritten = match (self, &old.children[..]) {
            // let(=(X, E), P)  ⇒  gamma(lambda(X, P), E)
            // where(P, =(X, E))  ⇒  gamma(lambda(X, P), E)
            (Self::Let, &[definition, p]) | (Self::Where, &[p, definition]) => {
                let (x, e) = new.sides(definition)?;
                let function = new.lambda(&[x], p);
                new.gamma(function, &[e])
            }
            // function_form(F, V₁ … Vₙ, E)  ⇒  =(F, lambda(V₁, … lambda(Vₙ, E)))
            (Self::FunctionForm, &[f, ref vs @ .., e]) => {
                let function = new.lambda(vs, e);
                new.equals(f, function)
            }
            // lambda(V₁ … Vₙ, E)  ⇒  lambda(V₁, … lambda(Vₙ, E))
            (Self::Lambda, &[ref vs @ .., e]) => new.lambda(vs, e),
            // within(=(X₁, E₁), =(X₂, E₂))  ⇒  =(X₂, gamma(lambda(X₁, E₂), E₁))
            (Self::Within, &[first, second]) => {
                let ((x1, e1), (x2, e2)) = (new.sides(first)?, new.sides(second)?);
                let function = new.lambda(&[x1], e2);
                let value = new.gamma(function, &[e1]);
                new.equals(x2, value)
            }
            // and(=(X₁, E₁) … =(Xₙ, Eₙ))  ⇒  =(,(X₁ … Xₙ), tau(E₁ … Eₙ))
            (Self::And, definitions) => {
                let (xs, es) = definitions.iter().map(|&one| new.sides(one)).collect::<Result<_>>()?;
                let (names, values) = (new.node(Label::Comma, xs), new.node(Label::Tau, es));
                new.equals(names, values)
            }
            // rec(=(X, E))  ⇒  =(X, gamma(Y*, lambda(X, E)))
            (Self::Rec, &[definition]) => {
                let (x, e) = new.sides(definition)?;
                let (y_star, function) = (new.leaf(Label::YStar), new.lambda(&[x], e));
                let value = new.gamma(y_star, &[function]);
                new.equals(x, value)
            }
            // @(E₁, N, E₂)  ⇒  gamma(gamma(N, E₁), E₂)
            (Self::At, &[e1, n, e2]) => new.gamma(n, &[e1, e2]),
            // op(E₁, E₂)  ⇒  gamma(gamma(op, E₁), E₂)
            (Self::Binop, rands) if let Label::Binary(op) = old.label => {
                new.call(Primitive::Binary(op), rands)
            }
            // op(E)  ⇒  gamma(op, E)
            (Self::Unop, rand) if let Label::Unary(op) = old.label => new.call(Primitive::Unary(op), rand),
            // ->(B, T, E)  ⇒  Cond B (λ().T) (λ().E) nil
            (Self::Conditional, &[b, t, e]) => {
                let (empty, nil) = (new.leaf(Label::Empty), new.leaf(Label::Literal(Literal::Nil)));
                let rands = [b, new.lambda(&[empty], t), new.lambda(&[empty], e), nil];
                new.call(Primitive::Cond, &rands)
            }
            // tau(E₁ … Eₙ)  ⇒  aug (… (aug nil E₁) …) Eₙ
            (Self::Tau, elements) => {
                let nil = new.leaf(Label::Literal(Literal::Nil));
                elements.iter().fold(nil, |tuple, &element| new.call(AUG, &[tuple, element]))
            }
            // lambda(,(X₁ … Xₙ), E)  ⇒  λTemp.(λX₁. … (λXₙ.E) (Temp n) …) (Temp 1)
            (Self::Comma, &[xs, e]) => new.selecting(xs, e, temps, 0),
            _ => return Err(Diagnostic::bug("a standardizing rule does not fit its node")),
        };
        tree.replace(node, rewritten);
        Ok(())
    }
}

/// Makes the nodes of a rule's right side, which have the place of the node that they replace.
struct Builder<'a> {
    tree: &'a mut LabelledTree,
    place: &'a Place,
}

impl Builder<'_> {
    /// The `X` and the `E` of `X = E`.
    fn sides(&self, definition: Id) -> Result<(Id, Id)> {
        match (&self.tree[definition].label, &self.tree[definition].children[..]) {
            (Label::Equals, &[x, e]) => Ok((x, e)),
            _ => Err(Diagnostic::bug("a definition was not standardized before its parent")),
        }
    }

    fn node(&mut self, label: Label, children: Vec<Id>) -> Id {
        self.tree.add(label, children, self.place)
    }

    fn leaf(&mut self, label: Label) -> Id {
        self.node(label, Vec::new())
    }

    fn equals(&mut self, x: Id, e: Id) -> Id {
        self.node(Label::Equals, vec![x, e])
    }

    /// A `lambda` for each parameter.
    fn lambda(&mut self, parameters: &[Id], body: Id) -> Id {
        parameters.iter().rfold(body, |body, &parameter| self.node(Label::Lambda, vec![parameter, body]))
    }

    /// A `gamma` for each rand.
    fn gamma(&mut self, rator: Id, rands: &[Id]) -> Id {
        rands.iter().fold(rator, |rator, &rand| self.node(Label::Gamma, vec![rator, rand]))
    }

    fn call(&mut self, primitive: Primitive, rands: &[Id]) -> Id {
        let rator = self.leaf(Label::Builtin(primitive));
        self.gamma(rator, rands)
    }

    /// A function that selects each name of the parameter from its argument. `and` may have nested the names.
    fn selecting(&mut self, parameter: Id, mut body: Id, temps: &mut Temps, nesting: usize) -> Id {
        if !matches!(self.tree[parameter].label, Label::Comma) {
            return self.lambda(&[parameter], body);
        }
        let temp = self.leaf(Label::Temp(temps.at(nesting)));
        for (index, member) in self.tree[parameter].children.clone().into_iter().enumerate().rev() {
            let position = self.leaf(Label::Literal(Literal::Integer((index + 1).to_string().into())));
            let element = self.gamma(temp, &[position]);
            let function = deep::recurse(|| self.selecting(member, body, temps, nesting + 1));
            body = self.gamma(function, &[element]);
        }
        self.lambda(&[temp], body)
    }
}
