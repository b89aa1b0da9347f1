//! What a reader may be in doubt about, beside the dialect and the legend.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    /// Which of a workbook's sheets.
    Sheet,
    /// Which of several maps.
    Part,
    /// Which of the maps in one list.
    Level,
    /// Whether the first line is a title or a row.
    Top,
    /// Whether blank outer rows and columns are floor.
    Edge,
    /// Whether spaces are floor or separate the cells.
    Spaces,
    /// Whether a grid's prizes end the episode.
    Numbers,
    /// How the places of terminal cells are counted.
    Places,
    /// The order of a list's columns.
    Columns,
    /// What a list with no reward is to optimize.
    Reward,
    /// Whether to go on without what no reader could use.
    Rest,
}

impl Topic {
    pub const IDS: [&str; 11] = [
        "sheet", "part", "level", "top", "edge", "spaces", "numbers", "places", "columns",
        "reward", "rest",
    ];

    pub fn id(self) -> &'static str {
        Self::IDS[self as usize]
    }
}
