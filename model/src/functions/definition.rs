//! What a function's file provides.

use crate::Method;
use crate::bounds::{Results, Sketch};
use crate::methods::circle::{self, Source};
use crate::methods::graph::Graph;
use crate::methods::polynomial::polynomial;
use crate::methods::request::Request;
use crate::methods::table::table;
use crate::methods::table_rotation::table_and_product;
use crate::request::{Extra, Ports};

pub(crate) struct Definition {
    /// The outputs in terms of the inputs. `base` stands for `--base`.
    pub formula: &'static str,
    /// What each data port carries.
    pub meanings: &'static [(&'static str, &'static str)],
    /// What the words x, y and z of its CORDIC method hold.
    pub columns: [Option<&'static str>; 3],
    /// The options that apply, beyond those of every function.
    pub takes: &'static [Extra],
    /// Declares its ports and their default formats.
    pub ports: fn(&mut Ports),
    /// Its arithmetic in shifts and adds, which serves every request and makes the default core.
    pub cordic: fn(&mut Sketch, &Request) -> Results,
    /// What else an optimised core may be.
    pub ways: &'static [Way],
}

/// Some arithmetic for a function, if it suits the request.
pub(crate) type Recipe = Box<dyn Fn(&mut Sketch, &Request) -> Option<Results>>;

pub(crate) enum Way {
    /// Tables and polynomials of a function of one input.
    Graph(fn(&Request) -> Option<Graph>),
    /// Each source of a cosine and a sine, put to this use.
    Circle(fn(&mut Sketch, &Request, Source) -> Option<Results>),
    /// One method.
    Own(Method, fn(&mut Sketch, &Request) -> Option<Results>),
}

type Follower = fn(&mut Sketch, &Request, &Graph, bool) -> Option<Results>;

const FOLLOWERS: [(Method, Follower); 2] = [(Method::Table, table), (Method::Polynomial, polynomial)];

const SOURCES: [(Method, Source); 4] = [
    (Method::Table, circle::quadrant_table),
    (Method::Table, table_and_product),
    (Method::Polynomial, circle::octant_polynomials),
    (Method::Polynomial, circle::quadrant_polynomials),
];

impl Definition {
    /// Every method but its own CORDIC, each with its family.
    pub fn recipes(&self) -> Vec<(Method, Recipe)> {
        let mut recipes: Vec<(Method, Recipe)> = vec![];
        for way in self.ways {
            match *way {
                Way::Graph(graph) => {
                    for (folded, (family, follow)) in
                        [true, false].into_iter().flat_map(|folded| FOLLOWERS.map(|way| (folded, way)))
                    {
                        recipes.push((family, Box::new(move |s, r| follow(s, r, &graph(r)?, folded))));
                    }
                }
                Way::Circle(using) => {
                    for (family, source) in SOURCES {
                        recipes.push((family, Box::new(move |s, r| using(s, r, source))));
                    }
                }
                Way::Own(family, build) => recipes.push((family, Box::new(build))),
            }
        }
        recipes
    }
}
