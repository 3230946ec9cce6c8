//! Scenarios and results in the form that the page draws. `page/messages.d.ts` has the same types.

pub(crate) mod caption;
pub(crate) mod controls;
pub(crate) mod curves;
pub(crate) mod drawing;
pub(crate) mod film;
mod menus;
mod placing;
pub(crate) mod plot;
pub(crate) mod shapes;
mod slider;
pub(crate) mod tissue;
