//! The manual, to read offline. Start with the [`tutorial`].
//!
//! These modules exist only in the documentation, and contain no code.

/// Makes a module of each page. Doctests leave the pages out, because browser tests run their recipes.
macro_rules! pages {
    ($($module:ident: $file:literal,)+) => {$(
        #[doc = include_str!($file)]
        #[doc = include_str!("manual-links.html")]
        pub mod $module {}
    )+};
}

pages! {
    adopting: "adopting.md",
    bar: "bar.md",
    changing_data: "changing-data.md",
    glossary: "glossary.md",
    guards_and_forms: "guards-and-forms.md",
    in_view: "in-view.md",
    infinite: "infinite.md",
    layouts: "layouts.md",
    loading: "loading.md",
    navigation: "navigation.md",
    performance: "performance.md",
    saving: "saving.md",
    scroll_and_focus: "scroll-and-focus.md",
    server_rendering: "server-rendering.md",
    tutorial: "tutorial.md",
    upgrading: "upgrading.md",
}
