pub struct User {
    pub id: u64,
    pub name: String,
    pub active: bool,
    pub scores: Vec<u32>,
    pub nick: Option<String>,
}

impl User {
    #[inline]
    pub fn new(
        id: u64,
        name: String,
        active: bool,
        scores: Vec<u32>,
        nick: Option<String>,
    ) -> Self {
        Self {
            id,
            name,
            active,
            scores,
            nick,
        }
    }

    #[inline]
    pub fn id(&self) -> u64 {
        self.id
    }

    #[inline]
    pub fn name(&self) -> &str {
        &self.name
    }

    #[inline]
    pub fn scores(&self) -> &[u32] {
        &self.scores
    }

    #[inline]
    pub fn nick(&self) -> Option<&str> {
        self.nick.as_deref()
    }

    #[inline]
    pub fn with_id(mut self, id: u64) -> Self {
        self.id = id;
        self
    }

    #[inline]
    pub fn with_name(mut self, name: String) -> Self {
        self.name = name;
        self
    }

    #[inline]
    pub fn map_scores(mut self, f: impl FnOnce(Vec<u32>) -> Vec<u32>) -> Self {
        self.scores = f(self.scores);
        self
    }
}

pub struct Span {
    pub start: u32,
    pub end: u32,
    pub label: String,
}

impl Span {
    #[inline]
    pub fn try_new(start: u32, end: u32, label: String) -> Result<Self, &'static str> {
        if !(1..=1024).contains(&start) {
            return Err("start is out of range");
        }
        if label.len() >= 80 {
            return Err("label is too long");
        }
        if start > end {
            return Err("ends before it starts");
        }
        Ok(Self { start, end, label })
    }

    #[inline]
    pub fn try_with_start(mut self, start: u32) -> Result<Self, &'static str> {
        if !(1..=1024).contains(&start) {
            return Err("start is out of range");
        }
        self.start = start;
        if self.start > self.end {
            return Err("ends before it starts");
        }
        Ok(self)
    }
}

pub struct Point {
    pub x: u64,
    pub tags: Vec<u8>,
}

impl Point {
    #[inline]
    pub fn new(x: u64, tags: Vec<u8>) -> Self {
        Self { x, tags }
    }
}

pub struct Large {
    pub a: u64,
    pub b: u64,
    pub c: u64,
    pub name: String,
    pub table: [u64; 512],
}

#[derive(Clone)]
pub struct Document {
    pub version: u64,
    pub lines: Vec<String>,
}
