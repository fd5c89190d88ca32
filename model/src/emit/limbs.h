typedef struct { uint32_t limb[BITS / 32]; } cordicBITS_word;

static inline cordicBITS_word cordicBITS_sum(cordicBITS_word a, cordicBITS_word b, uint32_t flip) {
    uint64_t carry = flip & 1;
    for (unsigned at = 0; at < BITS / 32; at++) {
        carry += (uint64_t)a.limb[at] + (b.limb[at] ^ flip);
        a.limb[at] = (uint32_t)carry;
        carry >>= 32;
    }
    return a;
}
static inline cordicBITS_word cordicBITS_add(cordicBITS_word a, cordicBITS_word b) { return cordicBITS_sum(a, b, 0); }
static inline cordicBITS_word cordicBITS_subtract(cordicBITS_word a, cordicBITS_word b) { return cordicBITS_sum(a, b, UINT32_MAX); }
static inline cordicBITS_word cordicBITS_multiply(cordicBITS_word a, cordicBITS_word b) {
    cordicBITS_word product = {{0}};
    for (unsigned row = 0; row < BITS / 32; row++) {
        uint64_t carry = 0;
        for (unsigned at = row; at < BITS / 32; at++) {
            carry += (uint64_t)a.limb[row] * b.limb[at - row] + product.limb[at];
            product.limb[at] = (uint32_t)carry;
            carry >>= 32;
        }
    }
    return product;
}
static inline cordicBITS_word cordicBITS_left(cordicBITS_word a, unsigned by) {
    cordicBITS_word moved = {{0}};
    uint64_t pair = 0;
    for (unsigned at = by / 32; at < BITS / 32; at++) {
        pair = (uint64_t)a.limb[at - by / 32] << 32 | pair >> 32;
        moved.limb[at] = (uint32_t)(pair >> (32 - by % 32));
    }
    return moved;
}
static inline cordicBITS_word cordicBITS_right(cordicBITS_word a, unsigned by) {
    const uint32_t fill = a.limb[BITS / 32 - 1] >> 31 ? UINT32_MAX : 0;
    for (unsigned at = 0, from = by / 32; at < BITS / 32; at++, from++) {
        const uint64_t low = from < BITS / 32 ? a.limb[from] : fill;
        const uint64_t high = from + 1 < BITS / 32 ? a.limb[from + 1] : fill;
        a.limb[at] = (uint32_t)((high << 32 | low) >> by % 32);
    }
    return a;
}
static inline cordicBITS_word cordicBITS_unsigned(cordicBITS_word a, unsigned bits) {
    return cordicBITS_subtract(a, cordicBITS_left(cordicBITS_right(a, bits), bits));
}
static inline bool cordicBITS_any(cordicBITS_word a) {
    uint32_t any = 0;
    for (unsigned at = 0; at < BITS / 32; at++) any |= a.limb[at];
    return any != 0;
}
static inline cordicBITS_word cordicBITS_from_unsigned(uint64_t value) {
    const cordicBITS_word a = {{(uint32_t)value, (uint32_t)(value >> 32)}};
    return a;
}
static inline uint64_t cordicBITS_low(cordicBITS_word a) { return (uint64_t)a.limb[1] << 32 | a.limb[0]; }
