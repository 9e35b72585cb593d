//! What apps read and call: the store, `goto`, holds, and a page's own hooks.

mod entry_signal;
mod entry_values;
mod goto;
mod handle;
mod hold;
mod page;
mod report;
mod title;

pub use entry_signal::{create_entry_signal, forget_entry_signals};
pub use handle::{NavigatingStore, use_navigating};
pub use hold::Hold;
pub use page::{on_page_shown, use_page_address, use_page_param};
pub(crate) use title::TitleKeeper;
pub use title::{PageTitle, PageTitleProps, set_page_title};
