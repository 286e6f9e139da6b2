//! What each pass of a round does to the planes of one task. Every rule is a small change to one of them.

mod caught;
mod chase;
mod copies;
mod fresh;
mod halo;
mod head;
mod robber;
mod runs;
mod scratch;
mod slab;
mod sources;
mod tail;
mod views;

pub use self::caught::Catch;
pub use self::chase::Chase;
pub use self::fresh::Fresh;
pub use self::halo::HaloFill;
pub use self::head::HeadMoves;
pub use self::robber::RobberMove;
pub use self::scratch::Scratch;
pub use self::tail::TailMoves;
