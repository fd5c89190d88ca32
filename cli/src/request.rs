//! From parsed arguments to the library's structs, which can gain fields and so have no literals.

/// The default of a struct, with these fields taken from those of the same names.
macro_rules! request {
    ($type:ty, $from:expr; $($field:ident),+) => {{
        let mut request = <$type>::default();
        $(request.$field = $from.$field.into();)+
        request
    }};
}
