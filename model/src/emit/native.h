typedef uintBITS_t cordicBITS_word;

static inline cordicBITS_word cordicBITS_add(cordicBITS_word a, cordicBITS_word b) { return a + b; }
static inline cordicBITS_word cordicBITS_subtract(cordicBITS_word a, cordicBITS_word b) { return a - b; }
static inline cordicBITS_word cordicBITS_left(cordicBITS_word a, unsigned by) { return by < BITS ? a << by : 0; }
static inline cordicBITS_word cordicBITS_right(cordicBITS_word a, unsigned by) {
    const cordicBITS_word fill = (cordicBITS_word)0 - (a >> (BITS - 1));
    return by < BITS ? ((a ^ fill) >> by) ^ fill : fill;
}
static inline cordicBITS_word cordicBITS_unsigned(cordicBITS_word a, unsigned bits) { return a & (cordicBITS_left(1, bits) - 1); }
static inline bool cordicBITS_any(cordicBITS_word a) { return a != 0; }
static inline cordicBITS_word cordicBITS_from_unsigned(uint64_t value) { return (cordicBITS_word)value; }
static inline uint64_t cordicBITS_low(cordicBITS_word a) { return a; }
