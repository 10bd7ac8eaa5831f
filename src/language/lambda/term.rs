//! λ-terms. They share their parts, and each node has a summary of its subtree, so that a walk can skip it.

use std::mem;
use std::ops::Deref;
use std::rc::Rc;

use super::{Name, NameSet};
use crate::deep;
use crate::language::integer::Integer;
use crate::language::rpal::operator::{Operator, Unary};
use crate::language::rpal::runtime::Value;

#[derive(Clone)]
pub struct Term(Rc<Node>);

pub struct Node {
    pub kind: NodeKind,
    pub free: NameSet,
    /// All its names, free or bound.
    pub names: NameSet,
    /// How many nodes it has when written out, or `u32::MAX` if more.
    pub size: u32,
    /// An index into `Program::places`.
    pub origin: u32,
    /// Whether no rule applies anywhere in it.
    pub is_normal: bool,
}

#[derive(Clone)]
pub enum NodeKind {
    Variable(Name),
    Constant(Value),
    Abbreviation(Rc<Abbreviation>),
    Lambda(Name, Term),
    /// The rator and the rand.
    Apply([Term; 2]),
    Operate(Operation, Box<[Term]>),
}

/// A name that the user has defined, and the term that it stands for.
pub struct Abbreviation {
    pub name: Name,
    pub body: Term,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Binary(Operator),
    Unary(Unary),
    Conditional,
}

impl Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if self.size > deep::SHALLOW || matches!(self.kind, NodeKind::Abbreviation(_)) {
            deep::dispose(mem::replace(&mut self.kind, NodeKind::Constant(Value::Dummy)));
        }
    }
}

/// The fields of a `Node` that follow from its children.
pub(super) struct Summary {
    pub free: NameSet,
    pub names: NameSet,
    pub size: u32,
    pub is_normal: bool,
}

impl NodeKind {
    /// `None` for a node that the pure λ-calculus does not have.
    #[inline(always)]
    pub(super) fn summary(&self) -> Option<Summary> {
        Some(match self {
            Self::Apply([rator, rand]) => Summary {
                free: rator.free.union(&rand.free),
                names: rator.names.union(&rand.names),
                size: rator.size.saturating_add(rand.size).saturating_add(1),
                is_normal: rator.is_normal && rand.is_normal && !rator.is_lambda(),
            },
            Self::Lambda(name, body) => Summary {
                free: body.free.clone().without(*name),
                names: body.names.clone().with(*name),
                size: body.size.saturating_add(1),
                is_normal: body.is_normal,
            },
            Self::Variable(name) => {
                Summary { free: NameSet::of(*name), names: NameSet::of(*name), size: 1, is_normal: true }
            }
            _ => return None,
        })
    }
}

impl Term {
    #[inline(always)]
    pub fn new(kind: NodeKind, origin: u32) -> Self {
        match kind.summary() {
            Some(Summary { free, names, size, is_normal }) => {
                Self(Rc::new(Node { kind, free, names, size, origin, is_normal }))
            }
            None => Self::applied(kind, origin),
        }
    }

    /// The node itself, if no other term has it as a part.
    #[inline(always)]
    pub(super) fn unshared(&mut self) -> Option<&mut Node> {
        Rc::get_mut(&mut self.0)
    }

    /// A constant, an operation or an abbreviation.
    fn applied(kind: NodeKind, origin: u32) -> Self {
        let mut node = Node {
            kind,
            free: NameSet::default(),
            names: NameSet::default(),
            size: 1,
            origin,
            is_normal: true,
        };
        match &node.kind {
            // `-3` is one constant, or it would not read back as it is printed.
            NodeKind::Operate(Operation::Unary(Unary::Neg), rands)
                if let Some(number) = rands[0].constant().and_then(Value::integer)
                    && number > Integer::Small(0) =>
            {
                node.kind = NodeKind::Constant(number.negated().into());
            }
            NodeKind::Operate(operation, rands) => {
                for rand in rands {
                    node.free = node.free.union(&rand.free);
                    node.names = node.names.union(&rand.names);
                    node.size = node.size.saturating_add(rand.size);
                    node.is_normal &= rand.is_normal;
                }
                node.is_normal &= !operation.is_ready(rands);
            }
            // Its own name counts as free too, so that no binder above it captures that name.
            NodeKind::Abbreviation(abbreviation) => {
                node.free = abbreviation.body.free.clone().with(abbreviation.name);
                (node.names, node.is_normal) = (node.free.clone(), false);
            }
            _ => {}
        }
        Self(Rc::new(node))
    }

    /// Whether the two are one node in memory.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    #[inline]
    pub fn is_lambda(&self) -> bool {
        matches!(self.kind, NodeKind::Lambda(..))
    }

    pub fn constant(&self) -> Option<&Value> {
        if let NodeKind::Constant(value) = &self.kind { Some(value) } else { None }
    }

    #[inline]
    pub fn children(&self) -> &[Self] {
        match &self.kind {
            NodeKind::Apply(parts) => parts,
            NodeKind::Lambda(_, body) => std::slice::from_ref(body),
            NodeKind::Operate(_, rands) => rands,
            NodeKind::Variable(_) | NodeKind::Constant(_) | NodeKind::Abbreviation(_) => &[],
        }
    }

    /// Every subterm, the term itself included.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut unvisited = vec![self];
        std::iter::from_fn(move || unvisited.pop().inspect(|part| unvisited.extend(part.children())))
    }

    pub fn find_part(&self, is_wanted: impl Fn(&Self) -> bool) -> Option<&Self> {
        self.parts().find(|part| is_wanted(part))
    }

    pub fn has_part(&self, is_wanted: impl Fn(&Self) -> bool) -> bool {
        self.find_part(is_wanted).is_some()
    }

    #[inline]
    pub fn with_child(self, index: usize, child: Self) -> Self {
        let kind = match &self.kind {
            _ if self.children()[index].is(&child) => return self,
            NodeKind::Apply([_, rand]) if index == 0 => NodeKind::Apply([child, rand.clone()]),
            NodeKind::Apply([rator, _]) => NodeKind::Apply([rator.clone(), child]),
            NodeKind::Lambda(name, _) => NodeKind::Lambda(*name, child),
            NodeKind::Operate(operation, rands) => {
                let mut rands = rands.clone();
                rands[index] = child;
                NodeKind::Operate(*operation, rands)
            }
            leaf => leaf.clone(),
        };
        Self::new(kind, self.origin)
    }
}

impl Operation {
    /// `<` and `ls` are one operation.
    pub fn is_same(self, other: Self) -> bool {
        if let (Self::Binary(a), Self::Binary(b)) = (self, other) {
            a.binary == b.binary
        } else {
            self == other
        }
    }

    /// Whether it can be computed: all its rands are constants, or else the test of a conditional is one.
    pub fn is_ready(self, rands: &[Term]) -> bool {
        let needed = if self == Self::Conditional { &rands[..1] } else { rands };
        needed.iter().all(|rand| rand.constant().is_some())
    }
}
