//! The crate's one read-only walk over syn's trees.
//!
//! Each impl of [`Visit`] makes rustc compile all of syn's walk again. So there is a single impl,
//! which takes one step down and calls a `dyn` closure. A search is then a plain recursive function
//! that matches on [`Node`] and calls [`Node::children`].

use syn::{
    Arm, Block, Expr, Item, Lifetime, Macro, Pat, Path, Stmt, Type, TypeParamBound,
    visit::{self, Visit},
};

/// Declares [`Node`], with a variant for each syn type, given with its method of [`Visit`].
macro_rules! nodes {
    ($($Kind:ident $visit:ident,)*) => {
        /// The kinds of syntax that some search asks about. The walk passes through all others.
        #[derive(Clone, Copy)]
        pub enum Node<'a> {
            $($Kind(&'a $Kind),)*
        }

        impl<'a> Node<'a> {
            /// Calls `each` with the nearest nodes inside this one.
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

            /// An item inside a block cannot use the variables or generic parameters around it, so
            /// the walk skips it. A macro is the exception.
            fn visit_item(&mut self, item: &'a Item) {
                if let Item::Macro(item) = item {
                    self.visit_macro(&item.mac);
                }
            }
        }
    };
}

struct Children<'e, 'a>(&'e mut dyn FnMut(Node<'a>));

nodes! {
    Arm visit_arm,
    Block visit_block,
    Expr visit_expr,
    Lifetime visit_lifetime,
    Macro visit_macro,
    Pat visit_pat,
    Path visit_path,
    Stmt visit_stmt,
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
