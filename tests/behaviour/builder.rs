use std::sync::Mutex;

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(builder, into)]
    struct Server {
        host: String,
        #[immutable(range = 1..)]
        port: u16,
        #[immutable(default = format!("{host}:{port}"))]
        label: String,
        ttl: Option<u32>,
        #[immutable(default = Some(3))]
        retries: Option<u8>,
        #[immutable(into, name = nick)]
        alias: Option<String>,
    }
}

#[test]
fn setters_go_in_any_order_and_the_rest_take_their_defaults() {
    let server = Server::builder()
        .port(80)
        .nick("n")
        .host("h")
        .try_build()
        .unwrap();
    assert_eq!(
        (
            server.label(),
            server.ttl(),
            server.retries(),
            server.nick()
        ),
        ("h:80", None, Some(3), Some("n"))
    );
    assert_eq!(
        Server::builder()
            .host("h")
            .port(0)
            .try_build()
            .unwrap_err()
            .field(),
        Some("port")
    );
}

#[test]
fn optional_setters_keep_the_type_and_the_last_one_wins() {
    let mut builder = Server::builder().host("h");
    for ttl in 1..=3 {
        builder = builder.ttl(ttl);
    }
    let server = builder
        .label("set")
        .maybe_label(None)
        .maybe_retries(None)
        .maybe_nick(Some("m".into()))
        .port(1)
        .try_build()
        .unwrap();
    assert_eq!(
        (
            server.ttl(),
            server.label(),
            server.retries(),
            server.nick()
        ),
        (Some(3), "h:1", Some(3), Some("m"))
    );
}

#[test]
fn defaults_run_once_in_order_and_only_when_unset() {
    static RAN: Mutex<Vec<u8>> = Mutex::new(Vec::new());
    fn ran(id: u8) -> Vec<u8> {
        RAN.lock().unwrap().push(id);
        vec![id]
    }
    record! {
        #[immutable(builder)]
        struct Three {
            #[immutable(default = ran(1))]
            a: Vec<u8>,
            #[immutable(default = ran(2), each = more_b)]
            b: Vec<u8>,
            #[immutable(default = ran(3), each = more_c)]
            c: Vec<u8>,
        }
    }
    let builder = Three::builder()
        .more_c(8)
        .more_c(9)
        .more_b(0)
        .b(vec![5])
        .more_b(6);
    assert!(RAN.lock().unwrap().is_empty());
    let three = builder.build();
    assert_eq!(
        (three.a(), three.b(), three.c()),
        (&[1][..], &[5, 6][..], &[3, 8, 9][..])
    );
    assert_eq!(*RAN.lock().unwrap(), [1, 3]);
}

#[test]
fn each_on_a_required_field_adds_before_and_after_it_is_set() {
    record! {
        #[immutable(builder)]
        struct List<T> {
            n: u8,
            #[immutable(each = item)]
            items: Vec<T>,
        }
    }
    assert_eq!(
        List::builder()
            .item(2)
            .n(0)
            .items(vec![1])
            .item(3)
            .build()
            .items(),
        [1, 2, 3]
    );
}

#[test]
fn every_leaf_of_an_uneven_tree_reaches_its_field() {
    record! {
        #[immutable(builder, into_parts)]
        struct Seven(u8, u8, Option<u8>, u8, u8, u8, u8, u8);
    }
    let seven = Seven::builder()
        .with_7(7)
        .with_0(0)
        .with_4(4)
        .maybe_2(Some(2))
        .with_6(6)
        .with_1(1)
        .with_5(5)
        .with_3(3)
        .build();
    assert_eq!(seven.into_parts(), (0, 1, Some(2), 3, 4, 5, 6, 7));
}

#[test]
fn a_field_may_be_called_build_or_builder_where_nothing_clashes() {
    record! {
        #[immutable(builder)]
        struct Tool {
            #[immutable(range = 1..)]
            build: u8,
            #[immutable(skip(get))]
            builder: u8,
        }
    }
    let tool = Tool::builder().build(1).builder(2).try_build().unwrap();
    assert_eq!((tool.build(), tool.builder), (1, 2));
}

#[test]
fn the_names_of_its_type_parameters_hide_nothing_and_do_not_repeat() {
    record! { struct StateOfOrder(u8); }
    record! { struct NameIsSet(u8); }
    record! {
        #[immutable(builder)]
        struct Job {
            order: StateOfOrder,
            name: NameIsSet,
            what: u8,
            a1: u8,
            a_1: u8,
        }
    }
    let job = Job::builder()
        .order(StateOfOrder::new(1))
        .name(NameIsSet::new(2))
        .what(3)
        .a1(4)
        .a_1(5)
        .build();
    assert_eq!((job.order().value(), job.name().value()), (1, 2));
    assert_eq!((job.what(), job.a1(), job.a_1()), (3, 4, 5));
}
