static inline cordicBITS_word cordicBITS_signed(cordicBITS_word a, unsigned bits) {
    return bits < BITS ? cordicBITS_right(cordicBITS_left(a, BITS - bits), BITS - bits) : a;
}
static inline cordicBITS_word cordicBITS_rounded(cordicBITS_word a, unsigned by) {
    return cordicBITS_add(cordicBITS_right(a, by), cordicBITS_unsigned(cordicBITS_right(a, by - 1), 1));
}
static inline cordicBITS_word cordicBITS_is_zero(cordicBITS_word a) { return cordicBITS_from_unsigned(!cordicBITS_any(a)); }
static inline cordicBITS_word cordicBITS_select(cordicBITS_word condition, cordicBITS_word set, cordicBITS_word clear) {
    return cordicBITS_any(condition) ? set : clear;
}
static inline cordicBITS_word cordicBITS_from_signed(int64_t value) {
    return cordicBITS_signed(cordicBITS_from_unsigned((uint64_t)value), 64);
}
static inline int64_t cordicBITS_to_signed(cordicBITS_word a) {
    const uint64_t top = (uint64_t)1 << (BITS == 32 ? 31 : 63), low = cordicBITS_low(a);
    return low & top ? -(int64_t)(~low & (top - 1)) - 1 : (int64_t)low;
}
static inline cordicBITS_word cordicBITS_from_wide(cordic_wide value) {
    return cordicBITS_add(cordicBITS_left(cordicBITS_from_signed(value.high), 64), cordicBITS_from_unsigned(value.low));
}
static inline cordic_wide cordicBITS_to_wide(cordicBITS_word a) {
    const cordic_wide value = {cordicBITS_to_signed(cordicBITS_right(a, 64)), cordicBITS_low(a)};
    return value;
}
