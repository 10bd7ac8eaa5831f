//! Finds where another RPAL interpreter departs from ours.
