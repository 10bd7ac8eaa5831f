//! Layouts, worksheets and exam papers.
