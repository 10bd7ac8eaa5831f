//! Substitution that never captures.

use super::term::{Node, Summary};
use super::{Name, NameSet, Names, NodeKind, Term};
use crate::deep;
use crate::source::Result;
use crate::trace::Host;

/// `[value/name]term`. A binder is renamed only if it would capture, and then to a name that occurs
/// nowhere in `term`, in `value` or in `around`.
pub fn substitute(
    term: &Term,
    name: Name,
    value: &Term,
    around: &NameSet,
    names: &mut Names,
    host: &mut Host,
) -> Result<Term> {
    Substitution::new(term, name, value, around, names, Some(host)).replace(term, name, value)
}

/// Like `substitute`, but it changes the nodes that no other term shares. An error leaves it half done.
pub fn substitute_in_place(
    term: &mut Term,
    name: Name,
    value: &Term,
    around: &NameSet,
    names: &mut Names,
    host: &mut Host,
) -> Result<()> {
    Substitution::new(term, name, value, around, names, Some(host)).overwrite(term, name, value)
}

/// The old and the new name of each binder that `substitute` would rename. No limit can stop this,
/// so it is only for a small term.
pub fn renamings(
    term: &Term,
    name: Name,
    value: &Term,
    around: &NameSet,
    names: &mut Names,
) -> Result<Vec<(Name, Name)>> {
    let mut substitution = Substitution::new(term, name, value, around, names, None);
    substitution.replace(term, name, value)?;
    Ok(substitution.renamed)
}

/// Replaces several names at once: no value is itself substituted into.
pub fn substitute_all(
    term: &Term,
    values: &[(Name, Term)],
    names: &mut Names,
    host: &mut Host,
) -> Result<Term> {
    let around = values.iter().fold(term.names.clone(), |all, (_, value)| all.union(&value.names));
    // Each name first becomes a placeholder that no program can spell, and then each placeholder its value.
    let placeholders: Vec<Name> =
        (0..values.len()).map(|index| names.made_up(&format!("#{index}"))).collect();
    let mut term = term.clone();
    for ((name, value), &placeholder) in values.iter().zip(&placeholders) {
        let variable = Term::new(NodeKind::Variable(placeholder), value.origin);
        term = substitute(&term, *name, &variable, &around, names, host)?;
    }
    for ((_, value), &placeholder) in values.iter().zip(&placeholders) {
        term = substitute(&term, placeholder, value, &around, names, host)?;
    }
    Ok(term)
}

struct Substitution<'a> {
    names: &'a mut Names,
    host: Option<&'a mut Host>,
    taken: NameSet,
    /// Within one substitution, each old name gets one new name.
    renamed: Vec<(Name, Name)>,
}

impl<'a> Substitution<'a> {
    #[inline(always)]
    fn new(
        term: &Term,
        name: Name,
        value: &Term,
        around: &NameSet,
        names: &'a mut Names,
        host: Option<&'a mut Host>,
    ) -> Self {
        let taken = around.union(&term.names).union(&value.names).with(name);
        Self { names, host, taken, renamed: Vec::new() }
    }

    #[inline(always)]
    fn replace(&mut self, term: &Term, name: Name, value: &Term) -> Result<Term> {
        match term.kind {
            _ if !term.free.contains(name) => Ok(term.clone()),
            NodeKind::Variable(_) => Ok(value.clone()),
            _ if term.size > deep::SHALLOW => self.rebuild_deep(term, name, value),
            _ => self.rebuild(term, name, value),
        }
    }

    #[inline(always)]
    fn overwrite(&mut self, term: &mut Term, name: Name, value: &Term) -> Result<()> {
        if !term.free.contains(name) {
            return Ok(());
        }
        let needs_no_renaming = match term.kind {
            NodeKind::Lambda(binder, _) => !value.free.contains(binder),
            _ => matches!(term.kind, NodeKind::Apply(_)),
        };
        if needs_no_renaming
            && term.size <= deep::SHALLOW
            && let Some(node) = term.unshared()
        {
            return self.overwrite_below(node, name, value);
        }
        *term = self.replace(term, name, value)?;
        Ok(())
    }

    fn overwrite_below(&mut self, node: &mut Node, name: Name, value: &Term) -> Result<()> {
        match &mut node.kind {
            NodeKind::Apply([rator, rand]) => {
                self.overwrite(rator, name, value)?;
                self.overwrite(rand, name, value)?;
            }
            NodeKind::Lambda(_, body) => self.overwrite(body, name, value)?,
            _ => {}
        }
        if let Some(Summary { free, names, size, is_normal }) = node.kind.summary() {
            (node.free, node.names, node.size, node.is_normal) = (free, names, size, is_normal);
        }
        Ok(())
    }

    #[inline(never)]
    fn rebuild_deep(&mut self, term: &Term, name: Name, value: &Term) -> Result<Term> {
        deep::recurse(|| self.rebuild(term, name, value))
    }

    fn rebuild(&mut self, term: &Term, name: Name, value: &Term) -> Result<Term> {
        if let Some(host) = &mut self.host {
            host.spend(size_of::<Node>())?;
        }
        let kind = match &term.kind {
            NodeKind::Apply([rator, rand]) => {
                NodeKind::Apply([self.replace(rator, name, value)?, self.replace(rand, name, value)?])
            }
            NodeKind::Lambda(binder, body) if value.free.contains(*binder) => {
                let fresh = self.fresh(*binder);
                let body = self.replace(body, *binder, &Term::new(NodeKind::Variable(fresh), term.origin))?;
                NodeKind::Lambda(fresh, self.replace(&body, name, value)?)
            }
            NodeKind::Lambda(binder, body) => NodeKind::Lambda(*binder, self.replace(body, name, value)?),
            NodeKind::Operate(operation, rands) => NodeKind::Operate(
                *operation,
                rands.iter().map(|rand| self.replace(rand, name, value)).collect::<Result<_>>()?,
            ),
            NodeKind::Variable(_) | NodeKind::Constant(_) | NodeKind::Abbreviation(_) => {
                return Ok(term.clone());
            }
        };
        Ok(Term::new(kind, term.origin))
    }

    fn fresh(&mut self, old: Name) -> Name {
        if let Some(&(_, fresh)) = self.renamed.iter().find(|(renamed, _)| *renamed == old) {
            return fresh;
        }
        let fresh = self.names.fresh(old, &self.taken);
        self.taken = std::mem::take(&mut self.taken).with(fresh);
        self.renamed.push((old, fresh));
        fresh
    }
}
