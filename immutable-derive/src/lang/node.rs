//! A walk over syn's trees. Each impl of `Visit` has rustc compile all of syn's walk again, so this one serves most.

use syn::{Expr, Lifetime, Macro, Path, Type, TypeParamBound, visit, visit::Visit};

macro_rules! nodes {
    ($($Kind:ident $visit:ident,)*) => {
        #[derive(Clone, Copy)]
        pub enum Node<'a> {
            $($Kind(&'a $Kind),)*
        }

        impl<'a> Node<'a> {
            /// Gives `each` the nearest nodes inside this one.
            pub fn children(self, each: &mut dyn FnMut(Self)) {
                match self {
                    $(Self::$Kind(node) => visit::$visit(&mut Children(each), node),)*
                }
            }
        }

        impl<'a> Visit<'a> for Children<'_, 'a> {
            $(fn $visit(&mut self, node: &'a $Kind) {
                self.0(Node::$Kind(node));
            })*
        }
    };
}

struct Children<'e, 'a>(&'e mut dyn FnMut(Node<'a>));

nodes! {
    Expr visit_expr,
    Lifetime visit_lifetime,
    Macro visit_macro,
    Path visit_path,
    Type visit_type,
    TypeParamBound visit_type_param_bound,
}

impl Node<'_> {
    /// Whether `test` holds for this node or for one inside it.
    pub fn any(self, test: &dyn Fn(Self) -> bool) -> bool {
        let mut holds = test(self);
        self.children(&mut |child| holds = holds || child.any(test));
        holds
    }
}
