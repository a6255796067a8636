//! What to tell someone who is waiting.

use algebroid_core::{Progress, Stage};

/// A short phrase, such as "finding generators, 40%".
pub fn describe_progress(progress: &Progress) -> String {
    if let (Stage::List, Some(total)) = (progress.stage, progress.total) {
        return format!("going through a list, {} of {total} done", progress.done);
    }
    let activity = match progress.stage {
        Stage::Expanding => "multiplying out",
        Stage::Valuation => "lengthening a series",
        Stage::Branches => "finding branches",
        Stage::Factoring => "factoring",
        Stage::Elimination => "eliminating",
        Stage::Span => "spanning the ideal",
        Stage::Generators => "finding generators",
        Stage::Proof => "proving the result",
        Stage::Points => "listing points",
        Stage::Basis => "finding a standard basis",
        Stage::NormalForm => "removing terms",
        Stage::Matching => "matching branches",
        Stage::Strata => "examining special members",
        _ => "computing",
    };
    match progress.total {
        Some(total @ 1..) => format!("{activity}, {}%", u128::from(progress.done.min(total)) * 100 / u128::from(total)),
        _ if progress.done > 0 => format!("{activity}, step {}", progress.done),
        _ => activity.into(),
    }
}
