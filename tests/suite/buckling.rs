//! Buckling.
