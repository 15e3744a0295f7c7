//! The tables one by one, for a program that lays them out itself.

use crate::analysis::Analysis;
use crate::base::error::{Result, guarded};
use crate::base::table::Table;
use crate::stress::CaseStresses;

impl Analysis {
    /// A table for each group of values, and last the cross-check. `about` is [`Options::about`](crate::Options::about).
    ///
    /// ```
    /// let plate = sectio::shapes::Rectangle::new(6.0, 2.0).section()?;
    /// let tables = sectio::analyze(&plate, &sectio::Options::default())?.tables([0.0; 3])?;
    /// assert_eq!(tables[0].rows[0][..3], ["Area", "A", "12"]);
    /// # Ok::<(), sectio::Error>(())
    /// ```
    pub fn tables(&self, about: [f64; 3]) -> Result<Vec<Table>> {
        guarded("writing the tables", || Ok([super::tables(self, about), vec![super::check(self)]].concat()))
    }
}

impl CaseStresses {
    /// The tables that [`CaseStresses::table`] sets one under the other.
    pub fn tables(&self) -> Result<Vec<Table>> {
        guarded("writing the tables", || Ok(super::stress::tables(self)))
    }
}
