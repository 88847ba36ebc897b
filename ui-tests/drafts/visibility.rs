mod model {
    #[derive(immutable_core::Immutable)]
    #[immutable(draft, new(vis = ""))]
    pub struct Token(u8);

    #[derive(immutable_core::Immutable)]
    #[immutable(draft)]
    pub struct Row {
        #[immutable(skip(with))]
        id: u8,
    }
}

fn forge() -> model::Token {
    model::TokenDraft(0).freeze()
}

fn renumber(row: model::Row) -> model::Row {
    row.edit(|draft| draft.id = 1)
}

fn main() {}
