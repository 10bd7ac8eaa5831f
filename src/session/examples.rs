//! The lectures' worked examples.

use super::options::Options;
use crate::source::Result;

pub struct Example {
    pub name: &'static str,
    pub about: &'static str,
    /// As on the command line.
    pub options: &'static [&'static str],
    pub text: &'static str,
}

const fn example(
    name: &'static str,
    about: &'static str,
    options: &'static [&'static str],
    text: &'static str,
) -> Example {
    Example { name, about, options, text }
}

const BASIC: &[&str] = &["--machine=cse", "--rules=basic"];
const FULL: &[&str] = &["--machine=cse", "--rules=full"];
const THIRD: &str = "(λx.1+(λw.-w)x)[(λz.2*z)7]";
const SHADOWING: &str = "(λx.(λy.(λx.y 30) 20) (λz.x)) 10";
const APPLICATIVE: &[&str] = &["--machine=subst", "--strategy=applicative"];
const APPLICATIVE_BRIEFLY: &[&str] = &["--machine=subst", "--strategy=applicative", "--max-steps=20"];
const SQUARES: &str = "(define square (lambda (x) (* x x)))
(define sum-of-squares (lambda (x y) (+ (square x) (square y))))
(define f (lambda (a) (sum-of-squares (+ a 1) (* a 2))))
(f 5)";
const RENAMING: &str = "(define y 4)
(define f (lambda (g) (lambda (y) (+ y (g y)))))
(define h (lambda (x) (+ x y)))
((f h) 3)";
const ENV: &[&str] = &["--machine=env", "--scope=static"];
const ACCOUNT: &str = "(define (account sum)
  (lambda (take)
    (set! sum (- sum take))
    sum))
(define mine (account 100))
(mine 30)";
const SCOPE: &str = "let x = 1 in let f y = x + y in let x = 10 in f 0";

#[rustfmt::skip]
pub const EXAMPLES: &[Example] = &[
    example("first", "a function is applied to a number", FULL, "(λx.x + 1) 4"),
    example("operators", "operators are functions, applied by rule 3", &["--machine=cse", "--rules=basic", "-d", "a = 6", "-d", "b = 1"], "-2**(a-b)"),
    example("example-1", "one λ, one new environment", BASIC, "(λx.x-1)4 * 2"),
    example("example-2", "a closure still uses an environment after its call", BASIC, "(λx.λw.x+w) 5 6"),
    example("example-3", "environments form a tree", BASIC, THIRD),
    example("example-3-breadth", "the same, numbered as in the slides", &["--machine=cse", "--rules=basic", "--numbering=breadth"], THIRD),
    example("conditional", "rules 6, 7 and 8", FULL, "(λn.n<0 → -n | n) (-3)"),
    example("tuple-parameter", "rules 9 and 11", FULL, "(λ(x,y).x+y) (5,6)"),
    example("selection", "rule 10, and a curried primitive", FULL, "let t = (1, 'ab', nil) in Conc (t 2) 'c'"),
    example("factorial", "recursion, by rules 12 and 13", FULL, "let rec f n = n eq 1 -> 1 | n * f (n-1) in f 3"),
    example("mutual-recursion", "one η for two functions", FULL, "let rec (e n = n eq 0 -> true | o (n-1) and o n = n eq 0 -> false | e (n-1)) in e 1"),
    example("plain-recursion", "the control grows with each call", &["--machine=cse", "--stats"], "let rec mult (a, b) = a eq 0 -> 0 | b + mult (a-1, b) in mult (4, 7)"),
    example("tail-recursion", "no operator waits on the control", &["--machine=cse", "--stats"], "let rec mult (a, b, sum) = a eq 0 -> sum | mult (a-1, b, sum+b) in mult (4, 7, 0)"),
    example("static-scope", "f sees the x where it was written", &["--machine=cse", "--scope=static"], SCOPE),
    example("dynamic-scope", "f sees the x where it is called", &["--machine=cse", "--scope=dynamic"], SCOPE),
    example("secd", "a call saves the state on the dump", &["--machine=secd", "-d", "y = 10"], "(λx. y + x) 5"),
    example("secd-recursion", "recursion, by the added rules", &["--machine=secd"], "let rec f n = n eq 0 -> 1 | f 0 in f 1"),
    example("krivine", "operands wait as closures", &["--machine=krivine"], SHADOWING),
    example("debruijn", "the same run, with indexes", &["--machine=debruijn"], SHADOWING),
    example("arith", "the continuation holds the remaining work", &["--machine=arith"], "times(2, minus(plus(3, 4), 5))"),
    example("beta", "the same term as krivine's, by substitution", &["--machine=beta", "--strategy=normal"], SHADOWING),
    example("capture", "a binder is renamed", &["--machine=beta", "--strategy=normal"], "(λx.λy.x y) y"),
    example("church", "the successor of 1, with abbreviations", &["--machine=beta", "--strategy=normal", "-d", "one f x = f x", "-d", "succ n f x = f (n f x)"], "succ one"),
    example("omega", "normal order skips an operand that never ends", &["--machine=beta", "--strategy=normal"], "(λx.5) ((λw.w w) (λw.w w))"),
    example("square", "substitute, then reduce", APPLICATIVE, "(define square (lambda (x) (* x x)))\n(square 6)"),
    example("sum-of-squares", "each operand is evaluated once", APPLICATIVE, SQUARES),
    example("normal-order", "the same, with operands evaluated twice", &["--machine=subst", "--strategy=normal"], SQUARES),
    example("renaming", "y is renamed, so h keeps the global y", APPLICATIVE, RENAMING),
    example("loop", "only normal order ends", APPLICATIVE_BRIEFLY, "(define loop (lambda (x) (loop x)))\n(define g (lambda (x) 5))\n(g (loop 0))"),
    example("division-by-zero", "only applicative order fails", APPLICATIVE, "(define try (lambda (a b) (if (= a 0) 1 b)))\n(try 0 (/ 1 0))"),
    example("side-effect", "only applicative order displays", APPLICATIVE, "(define f (lambda (x) (display x) (newline) (+ x 1)))\n(define g (lambda (x) 5))\n(g (f 0))"),
    example("frame", "a call makes a frame", ENV, "(define (square x) (* x x))\n(square 6)"),
    example("adder", "a closure keeps its frame after the call", ENV, "(define (adder n) (lambda (x) (+ x n)))\n((adder 5) 1)"),
    example("account", "set! changes a frame", ENV, ACCOUNT),
    example("inner-define", "an inner define adds to the frame", ENV, "(define (triple x)\n  (define (add y) (+ x y))\n  (add (add x)))\n(triple 2)"),
    example("derived-forms", "let and cond stand for simpler forms", ENV, "(let ((n -3))\n  (cond ((< n 0) (- n))\n        (else n)))"),
];

pub fn example_names() -> impl Iterator<Item = &'static str> {
    EXAMPLES.iter().map(|example| example.name)
}

impl Example {
    pub fn options(&self) -> Result<Options> {
        Options::read(self.options)
    }
}
