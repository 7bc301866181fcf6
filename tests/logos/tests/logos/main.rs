//! lexgen-logos, judged by logos.

extern crate logos as lexgen_logos;

/// Compiles the items twice: in `real`, where `logos` is logos, and in `ours`.
macro_rules! on_both {
    ($($items:tt)*) => {
        pub mod real {
            use real_logos as logos;
            $($items)*
        }
        pub mod ours {
            use lexgen_logos as logos;
            $($items)*
        }
    };
}

mod beyond;
mod corners;
mod hygiene;
mod limits;
mod mistakes;
mod random;
