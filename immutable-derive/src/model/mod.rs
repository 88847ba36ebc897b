//! A record, with every decision made: names, argument and return types, and what can fail.
//!
//! It is built from any input, however wrong, so that the methods can be emitted beside the errors.

mod deep;
mod derives;
mod field;
mod method;
pub mod spelling;
mod view;

use proc_macro2::{Ident, Span};

pub use self::{
    deep::DeepCheck,
    derives::{Derives, derive_name},
    field::{Argument, DefaultValue, Field, Role},
    method::{Door, Method, Methods},
    view::{Borrowed, Pointer, VIEW_KEYS, View, can_deref},
};
use crate::{
    code::{Code, code},
    parse::{Key, Opt, Options, SerdeAttrs, Value, Written},
    syntax::{Item, ItemKind, Token, Type, Vis, name},
};

pub struct Record<'a> {
    pub item: &'a Item<'a>,
    pub options: &'a Options<'a>,
    pub serde: SerdeAttrs<'a>,
    pub name: Ident,
    pub vis: Vis,
    /// The path of `immutable_core`.
    pub krate: Code,
    pub storage: Storage,
    pub packed: bool,
    /// False for an enum and a `marker`.
    pub has_methods: bool,
    pub fields: Vec<Field<'a>>,
    /// The indices of the lazy fields.
    pub memos: Vec<usize>,
    /// The last field's type, if it may be unsized.
    pub tail: Option<&'a Type<'a>>,
    /// A record `check`, or `fallible`.
    pub has_record_check: bool,
    /// Whether making a record can fail a check.
    pub can_fail: bool,
    pub is_const: bool,
    /// `None` if it is `shallow`.
    pub deep: Option<DeepCheck>,
    pub derives: Derives<'a>,
    pub new: Option<Method>,
    pub into_parts: Option<Method>,
    pub ptr_eq: Option<Method>,
    /// The struct of plain fields, which a frozen record has even without `draft`.
    pub draft_name: Option<Ident>,
    pub draft: Option<Draft>,
    pub builder: Option<Builder>,
}

/// Where the fields are. Only `emit::storage` acts on the difference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// In the user's own struct.
    Plain,
    /// In the draft, inside the record.
    Inline,
    /// In the draft, inside an `Arc`.
    Shared,
    /// As `Shared`, and the draft can be moved out and back in place.
    Lendable,
}

pub struct Draft {
    pub freeze: Method,
    pub into_draft: Method,
    pub edit: Method,
}

pub struct Builder {
    pub name: Ident,
    pub start: Method,
    pub build: Method,
}

impl<'a> Record<'a> {
    pub fn new(item: &'a Item<'a>, written: &'a Written<'a>) -> Self {
        let options = &written.record;
        let (is_frozen, serde) = (written.frozen.is_some(), SerdeAttrs::parse(&item.attrs));
        let mut record = Self {
            item,
            options,
            derives: Derives::new(written, &serde),
            serde,
            name: name::ident(item.name.name(), name::generated(item.name.span())),
            vis: Vis::new(item.vis),
            krate: options.value(Key::Crate).map_or_else(|| code!(::immutable_core), Code::of),
            storage: if is_frozen { Storage::Inline } else { Storage::Plain },
            packed: item.attrs.iter().any(|attr| attr.lists("repr", "packed")),
            has_methods: item.kind == ItemKind::Struct && (is_frozen || !options.has(Key::Marker)),
            fields: Vec::with_capacity(item.fields.len()),
            memos: Vec::new(),
            tail: item.fields.last().map(|last| &last.ty).filter(|ty| spelling::may_be_unsized(ty, &item.generics)),
            has_record_check: options.has(Key::Check) || options.has(Key::Fallible),
            can_fail: false,
            is_const: options.has(Key::Const),
            deep: None,

            new: None,
            into_parts: None,
            ptr_eq: None,
            draft_name: None,
            draft: None,
            builder: None,
        };
        for (def, options) in item.fields.iter().zip(&written.fields) {
            let field = Field::new(def, options, &record);
            record.can_fail |= field.update_can_fail;
            if let Role::Lazy(_) = field.role {
                record.memos.push(field.index);
            }
            record.fields.push(field);
        }
        record.can_fail |= record.has_record_check;
        if !options.has(Key::Shallow) {
            record.deep = Some(DeepCheck::new(&record));
        }
        if record.has_methods {
            record.choose_methods();
        }
        if let Some(shared) = written.frozen.as_ref().and_then(|frozen| frozen.get(Key::Shared))
            && cfg!(any(test, feature = "alloc"))
        {
            record.storage = if record.moves_fields_in_place() { Storage::Lendable } else { Storage::Shared };
            record.ptr_eq = Some(Method::new("ptr_eq".to_owned(), shared.span, &record.vis));
        }
        record
    }

    fn choose_methods(&mut self) {
        let (options, vis) = (self.options, &self.vis);
        let method = |name: &str, span: Span, vis: &Vis| Method::new(name.to_owned(), span, vis);
        let setting = |outer: Key, inner: Key| options.nested(outer, inner).and_then(Opt::word);
        let maker_vis = setting(Key::New, Key::Vis).and_then(Vis::from_literal);
        let maker_vis = maker_vis.as_ref().unwrap_or(vis);
        let related = |suffix: &str| Ident::new(&format!("{}{suffix}", self.label()), self.name.span());

        let draft_name = (options.has(Key::Draft) || self.is_frozen()).then(|| match setting(Key::Draft, Key::Name) {
            Some(chosen) if chosen.name() != self.label() => name::ident(chosen.name(), name::generated(chosen.span())),
            _ => related("Draft"),
        });
        self.builder = options.get(Key::Builder).map(|builder| Builder {
            name: related("Builder"),
            start: method("builder", builder.span, maker_vis),
            build: method("build", builder.span, vis).failing_if(self.can_fail),
        });
        self.draft_name = draft_name;
        self.draft = options.get(Key::Draft).map(|draft| Draft {
            freeze: method("freeze", draft.span, maker_vis).failing_if(self.can_fail),
            into_draft: method("into_draft", draft.span, vis),
            edit: method("edit", draft.span, maker_vis).failing_if(self.can_fail),
        });
        self.into_parts = options.get(Key::IntoParts).map(|parts| method("into_parts", parts.span, vis));
        if options.nested(Key::Skip, Key::New).is_none() {
            let (name, span) =
                setting(Key::New, Key::Name).map_or(("new", self.item.name.span()), |name| (name.name(), name.span()));
            self.new = Some(method(name, span, maker_vis).failing_if(self.can_fail));
        }
    }

    fn moves_fields_in_place(&self) -> bool {
        let moves = |field: &Field<'_>| {
            field.methods.try_map.is_some() || field.methods.with_item.is_some() && field.normalize.is_some()
        };
        self.draft.is_some() || self.fields.iter().any(moves)
    }

    /// The type's name less `r#`.
    pub fn label(&self) -> &'a str {
        self.item.name.name()
    }

    pub fn is_frozen(&self) -> bool {
        self.storage != Storage::Plain
    }

    pub fn is_shared(&self) -> bool {
        matches!(self.storage, Storage::Shared | Storage::Lendable)
    }

    pub fn is_generic(&self) -> bool {
        !self.item.generics.params.is_empty()
    }

    /// Whether some values of the fields are not a valid record.
    pub fn has_invariants(&self) -> bool {
        self.has_methods && (self.can_fail || self.fields.iter().any(|field| field.normalize.is_some()))
    }

    /// Whether the user vouches for their own impl of `Default` or `Deserialize`, or means to.
    pub fn vouches_for(&self, key: Key) -> bool {
        self.options.nested(Key::Unchecked, key).is_some()
            || self.options.get(Key::Unchecked).is_some_and(|opt| matches!(opt.value, Value::Broken))
    }

    /// The type given by `error = ..`.
    pub fn own_error(&self) -> Option<&'a [Token]> {
        self.options.value(Key::Error)
    }

    pub fn values(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| field.is_value())
    }
}
