//! Reads an environment diagram back from its SVG, and finds what overlaps in it.

use roxmltree::{Document, Node};

type Point = (f64, f64);

/// In ems. Common monospaced fonts are no wider.
const CHARACTER_WIDTH: f64 = 0.603;
/// In pixels. Shapes may touch, and the file's numbers are rounded.
const SLACK: f64 = 0.3;
/// In pixels. An arrow's shaft stops short of its target, to leave room for its head.
const HEAD: f64 = 8.5;

#[derive(Clone, Copy, Debug)]
struct Area {
    left: f64,
    top: f64,
    right: f64,
    bottom: f64,
}

impl Area {
    fn between(a: Point, b: Point) -> Self {
        Self { left: a.0.min(b.0), top: a.1.min(b.1), right: a.0.max(b.0), bottom: a.1.max(b.1) }
    }

    fn grown(self, by: f64) -> Self {
        Self::between((self.left - by, self.top - by), (self.right + by, self.bottom + by))
    }

    fn meets(self, other: Self) -> bool {
        let inner = self.grown(-SLACK);
        inner.left < other.right
            && other.left < inner.right
            && inner.top < other.bottom
            && other.top < inner.bottom
    }

    fn holds(self, other: Self) -> bool {
        self.left <= other.left
            && other.right <= self.right
            && self.top <= other.top
            && other.bottom <= self.bottom
    }

    fn has(self, point: Point) -> bool {
        self.holds(Self::between(point, point))
    }
}

/// A frame's box, or a closure's two circles.
struct Shape {
    classes: String,
    /// Its first text: a frame's name, or a closure's.
    name: String,
    area: Area,
}

pub struct Diagram {
    page: Area,
    shapes: Vec<Shape>,
    texts: Vec<(String, Area)>,
    /// The class of each arrow's figure, and the points of its shaft.
    arrows: Vec<(String, Vec<Point>)>,
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(|c: char| c == ' ' || c.is_ascii_uppercase()).filter_map(|word| word.parse().ok()).collect()
}

fn area_of(node: Node<'_, '_>) -> Area {
    let number = |name| node.attribute(name).unwrap().parse::<f64>().unwrap();
    if node.has_tag_name("circle") {
        let middle = (number("cx"), number("cy"));
        return Area::between(middle, middle).grown(number("r"));
    }
    let (x, y) = (number("x"), number("y"));
    let Some(text) = node.text() else {
        return Area::between((x, y), (x + number("width"), y + number("height")));
    };
    let size = number("font-size");
    Area::between(
        (x, y - 0.8 * size),
        (x + text.chars().count() as f64 * CHARACTER_WIDTH * size, y + 0.2 * size),
    )
}

impl Diagram {
    pub fn read(svg: &str) -> Self {
        let document = Document::parse(svg).unwrap();
        let view = numbers(document.root_element().attribute("viewBox").unwrap());
        let page = Area::between((view[0], view[1]), (view[0] + view[2], view[1] + view[3]));
        let mut diagram = Self { page, shapes: Vec::new(), texts: Vec::new(), arrows: Vec::new() };
        for figure in document.descendants().filter(|node| node.has_tag_name("g")) {
            let classes = figure.attribute("class").unwrap().to_owned();
            let of_class =
                |class| figure.children().filter(move |node| node.attribute("class") == Some(class));
            let texts = || figure.children().filter(|node| node.has_tag_name("text"));
            diagram.texts.extend(texts().map(|node| (node.text().unwrap().to_owned(), area_of(node))));
            for arrow in of_class("arrow") {
                let points =
                    numbers(arrow.attribute("d").unwrap()).chunks(2).map(|xy| (xy[0], xy[1])).collect();
                diagram.arrows.push((classes.clone(), points));
            }
            let outlines = of_class("box").chain(of_class("ring")).map(area_of);
            if let Some(area) = outlines.reduce(|first, last| Area { right: last.right, ..first }) {
                let name = texts().next().unwrap().text().unwrap().split(' ').next().unwrap().to_owned();
                diagram.shapes.push(Shape { classes, name, area });
            }
        }
        diagram
    }

    /// The names of the frames or closures that have this class.
    pub fn names(&self, class: &str) -> Vec<&str> {
        let shapes = self.shapes.iter().filter(|shape| shape.classes.split(' ').any(|own| own == class));
        shapes.map(|shape| shape.name.as_str()).collect()
    }

    /// Each arrow of this class as `e₁→e₀`, judged only by where it starts and ends.
    pub fn arrows(&self, class: &str) -> Vec<String> {
        let name = |point: Point, within: f64| {
            &self.shapes.iter().find(|shape| shape.area.grown(within).has(point)).expect("a loose arrow").name
        };
        let arrows = self.arrows.iter().filter(|(classes, _)| classes.starts_with(class));
        arrows
            .map(|(_, points)| format!("{}→{}", name(points[0], SLACK), name(points[points.len() - 1], HEAD)))
            .collect()
    }

    #[track_caller]
    pub fn assert_no_overlap(&self) {
        for (index, shape) in self.shapes.iter().enumerate() {
            assert!(self.page.holds(shape.area), "{} is off the page", shape.name);
            let other = self.shapes[..index].iter().find(|other| other.area.meets(shape.area));
            assert!(other.is_none(), "{} overlaps another shape", shape.name);
        }
        for (index, (text, area)) in self.texts.iter().enumerate() {
            assert!(self.page.holds(*area), "{text} is off the page");
            assert!(!self.texts[..index].iter().any(|other| other.1.meets(*area)), "{text} overlaps a text");
            let sticks_out = |shape: &Shape| shape.area.meets(*area) && !shape.area.holds(*area);
            assert!(!self.shapes.iter().any(sticks_out), "{text} runs over an outline");
        }
        for (_, points) in &self.arrows {
            for stretch in points.windows(2).map(|pair| Area::between(pair[0], pair[1])) {
                assert!(self.page.holds(stretch), "an arrow is off the page");
                let crossed = self.texts.iter().find(|(_, area)| area.meets(stretch));
                assert!(crossed.is_none(), "an arrow runs over {crossed:?}");
                let is_crossed = |shape: &&Shape| shape.area.meets(stretch) && !shape.area.has(points[0]);
                assert_eq!(
                    self.shapes.iter().find(is_crossed).map(|shape| &shape.name),
                    None,
                    "an arrow runs over it"
                );
            }
        }
        self.assert_no_shared_line();
    }

    /// Two arrows that run along one line could not be told apart, unless they have the same start or end.
    #[track_caller]
    fn assert_no_shared_line(&self) {
        for (index, (_, one)) in self.arrows.iter().enumerate() {
            for (_, other) in &self.arrows[..index] {
                if one.first() == other.first() || one.last() == other.last() {
                    continue;
                }
                let stretches = |points: &[Point]| {
                    Vec::from_iter(points.windows(2).map(|pair| Area::between(pair[0], pair[1]).grown(1.0)))
                };
                let others = stretches(other);
                for a in stretches(one) {
                    for b in others.iter().filter(|b| a.meets(**b)) {
                        let across = a.right.min(b.right) - a.left.max(b.left);
                        let down = a.bottom.min(b.bottom) - a.top.max(b.top);
                        assert!(across.max(down) < 3.0, "two arrows share a line at {a:?}");
                    }
                }
            }
        }
    }
}
