pub struct Trace;
pub fn search(_: &crate::Formula, _: &crate::budget::Budget, _: Option<&mut Trace>) -> Result<is4_check::Evidence, crate::Unknown> { todo!() }
