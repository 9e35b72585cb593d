//! Tracks the layouts on screen. Decides which of them stay for the next answer, and in what order
//! layouts and pages are disposed, updated and built.

use std::any::Any;
use std::rc::Rc;

use sycamore::prelude::*;

use super::layout::Layout;
use super::titles::Titles;
use crate::navigation::{AUTOFOCUS_USED, PageSource, TitleKeeper};
use crate::pages::loader::driver::{Driver, Layouts};
use crate::pages::loader::host::Host;
use crate::pages::loader::load::Load;
use crate::pages::loader::loaded::BuildPage;
use crate::support::browser::{select_all, warn};
use crate::support::cell::RefCell;
use crate::support::reactive::{cleanup, root_values};
use crate::support::stage::Stage;

/// A layout on screen.
#[derive(Clone)]
struct Level {
    layout: Rc<Layout>,
    /// The place that contains the layout: a `LoadedPage`, or the `children` of the next layout
    /// out.
    outer: Rc<Host>,
    /// The place inside the layout that shows the layout's `children`.
    slot: Rc<Host>,
}

/// The layouts that are on screen. No field stays borrowed while the app's code runs, since that
/// code may call back into the stack.
#[derive(Default)]
pub(super) struct LayoutStack {
    /// The layouts on screen, outermost first.
    levels: RefCell<Vec<Level>>,
    /// The load whose data the layouts show. It is kept alive because that data may hold signals
    /// which the load created.
    newest_load: RefCell<Option<Load>>,
    titles: Rc<Titles>,
}

impl LayoutStack {
    /// The loader's stack of layouts, which is created when the first layout is built.
    pub(super) fn of(driver: &Driver) -> Option<&Self> {
        let layouts = driver.layouts.get_or_init(|| {
            let stack = Rc::<Self>::default();
            root_values().add(Rc::new(stack.titles.clone() as Rc<dyn TitleKeeper>));
            stack
        });
        (&**layouts as &dyn Any).downcast_ref()
    }

    /// Records `layout`, which is being built in `outer`, and directs the loader's pages to `slot`,
    /// the place of its `children`. Call it in the scope that created `slot`.
    pub(super) fn push(
        &self,
        driver: &Rc<Driver>,
        layout: Rc<Layout>,
        outer: Rc<Host>,
        slot: Rc<Host>,
    ) {
        self.keep_load(outer.newest_load());
        outer.page_tracker().inspect(|content| self.titles.add_layout(content.clone()));
        driver.swap_host(&outer, Some(slot.clone()));
        self.levels.borrow_mut().push(Level { layout, outer, slot: slot.clone() });
        let driver = driver.clone();
        cleanup(move || _ = Self::of(&driver).map(|stack| stack.follow_loss_of(&slot, &driver)));
    }

    fn keep_load(&self, load: Option<Load>) {
        self.newest_load.replace(load.as_ref().map(Load::share)).into_iter().for_each(Load::end);
    }

    fn level(&self, index: usize) -> Option<Level> {
        self.levels.borrow().get(index).cloned()
    }

    fn depth(&self) -> usize {
        self.levels.borrow().len()
    }

    /// Whether the next page goes into the layouts of this stack. It doesn't if another
    /// `LoadedPage` has been mounted since.
    fn is_active(&self, driver: &Driver) -> bool {
        let innermost = self.levels.borrow().last().cloned();
        innermost
            .zip(driver.active_host())
            .is_some_and(|(level, host)| Rc::ptr_eq(&level.slot, &host))
    }

    /// How many layouts stay for `next`, from the outside in.
    fn count_staying(&self, driver: &Driver, next: &Load) -> usize {
        let mut count = 0;
        for layout in Layout::all_of(next).filter(|_| self.is_active(driver)) {
            match self.level(count) {
                // A layout whose hydration was cut short can't stay, as parts of it were never
                // hydrated.
                Some(level)
                    if !level.outer.server_page.is_cut_short()
                        && level.layout.stays_for(&layout) =>
                {
                    count += 1
                }
                _ => break,
            }
        }
        count
    }

    /// Disposes of the `children` of each layout from `depth` inwards, innermost first. The next
    /// page then goes to the place that contains the layout at `depth`.
    fn empty_slots_from(&self, depth: usize, driver: &Driver) {
        while let Some(Level { outer, slot, .. }) = self.pop_beyond(depth) {
            slot.dispose_content();
            driver.swap_host(&slot, Some(outer));
        }
        if depth == 0 {
            self.keep_load(None);
        }
    }

    fn pop_beyond(&self, depth: usize) -> Option<Level> {
        let mut levels = self.levels.borrow_mut();
        if levels.len() > depth { levels.pop() } else { None }
    }

    /// Called when the scope that created `slot`, the place of a layout's `children`, has ended. If
    /// `slot` is still in the stack, the app disposed of it rather than the loader, so this removes
    /// it and the layouts inside it.
    fn follow_loss_of(&self, slot: &Rc<Host>, driver: &Driver) -> Option<()> {
        let depth = self.levels.borrow().iter().position(|level| Rc::ptr_eq(&level.slot, slot))?;
        let (outer, innermost) = (self.level(depth)?.outer, self.level(self.depth() - 1)?.slot);
        driver.layout_data.get().inspect(|data| data.keep_loads_of(&innermost));
        self.empty_slots_from(depth, driver);
        if outer.page_tracker().is_none_or(|content| content.stage() == Stage::Ended) {
            // The whole `LoadedPage` has been disposed, so it must get no more pages.
            driver.swap_host(&outer, None);
        } else {
            warn(
                "a layout's `children` were in a dynamic view, which has disposed of the page. Put `(children)` directly in the layout's view, and hide them with an attribute.",
            );
        }
        Some(())
    }

    /// Disposes of the page on screen, unless it is a live page that stays for `next`. Then
    /// disposes of the layouts that don't stay for `next`.
    fn dispose_departing(&self, driver: &Driver, next: &Load) {
        let Some(innermost) = self.level(self.depth().wrapping_sub(1)) else { return };
        let count = self.count_staying(driver, next);
        if !driver.stays_for(next) {
            innermost.slot.dispose_content();
        }
        if let Some(level) = self.level(count) {
            if cfg!(debug_assertions) {
                Layout::all_of(next)
                    .nth(count)
                    .inspect(|layout| level.layout.check_key_type(layout));
            }
            self.empty_slots_from(count, driver);
            level.outer.dispose_content();
        }
    }

    fn set_stage(&self, stage: Stage) {
        self.levels.borrow().iter().for_each(|level| level.outer.set_stage(stage));
    }

    /// Marks the `autofocus` elements of the layouts that stay as used, so that they don't take
    /// focus again with each new page.
    fn spend_autofocus(&self, slot: &Host) -> Option<()> {
        let outermost = self.level(0)?.outer;
        for element in select_all("[autofocus]") {
            if outermost.markers.contains(&element) && !slot.markers.contains(&element) {
                element.set_attribute(AUTOFOCUS_USED, "").ok()?;
            }
        }
        Some(())
    }
}

impl Layouts for LayoutStack {
    fn all_stay_for(&self, driver: &Driver, next: &Load) -> bool {
        let count = self.count_staying(driver, next);
        count == self.depth() && count == Layout::all_of(next).count()
    }

    fn any_stays_for(&self, driver: &Driver, next: &Load) -> bool {
        self.count_staying(driver, next) > 0
    }

    fn newest_load(&self) -> Option<Load> {
        self.newest_load.borrow().clone()
    }

    fn clear(&self, driver: &Driver) {
        driver.next_load().inspect(|next| self.dispose_departing(driver, next));
        // Mark the layouts that stay as leaving. Their `use_page_address` then keeps the old
        // address, and changes together with the layout's data.
        self.set_stage(Stage::Leaving);
    }

    fn show(&self, driver: &Driver, mut build: BuildPage, load: Load) {
        self.dispose_departing(driver, &load);
        let Some(host) = driver.active_host() else { return load.end() };
        if self.depth() == 0 {
            return driver.show_in(&host, build, load);
        }
        let (page_stays, older) =
            (driver.stays_for(&load), self.newest_load.replace(Some(load.share())));
        self.spend_autofocus(&host);
        self.set_stage(Stage::Shown);
        let mut unshown = Some(load.clone());
        batch(|| {
            for (index, next) in Layout::all_of(&load).enumerate() {
                let Some(level) = self.level(index) else { break };
                level.layout.take_data_of(&next);
                if index + 1 == self.depth() {
                    build = next.take_inside();
                }
            }
            match unshown.take_if(|_| page_stays) {
                Some(load) => driver.show_in(&host, Box::new(View::new), load),
                None => driver.join_route(),
            }
            driver.navigator().publish_arrival();
        });
        older.into_iter().for_each(Load::end);
        match unshown {
            Some(load) if driver.active_host().is_some_and(|now| Rc::ptr_eq(&now, &host)) => {
                host.show(build, Some(load))
            }
            // The new page isn't built yet, and its place is gone: reacting to the layouts' new
            // data, the app has removed a layout's `children` or the `LoadedPage`. So its load is
            // dropped.
            Some(load) => load.end(),
            None => {}
        }
        self.titles.clone().restore_once_shown(driver.navigator());
    }
}
