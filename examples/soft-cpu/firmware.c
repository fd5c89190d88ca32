// Calls the core through its driver, holds it to the emitted model and to known values, and times both.

__asm__(".globl _start\n_start: call main");

#include "trig.h"
#include "trig_driver.h"

#define CORE 0x10000000u
#define CONSOLE (*(volatile uint32_t *)0x20000000u)
#define FINISH (*(volatile uint32_t *)0x20000004u)
#define CALLS 64u

// The counts of 1 on the inputs.
#define ONE 32768

static uint32_t cycles(void) {
    uint32_t count;
    __asm__ volatile("rdcycle %0" : "=r"(count)::"memory");
    return count;
}

static void print(const char *text) {
    while (*text) CONSOLE = (uint32_t)*text++;
}

// The CPU cannot divide.
static void print_number(uint32_t number) {
    uint32_t tens = 0;
    for (; number >= 10; number -= 10) tens++;
    if (tens) print_number(tens);
    CONSOLE = '0' + number;
}

static bool is_off(int32_t found, int32_t below) { return found != below && found != below + 1; }

// Kept apart, so that none of its work can move out from between the two readings of the clock.
__attribute__((noipa)) static void model(trig_result *result, uint8_t mode, int16_t x, int16_t y, int16_t z) {
    const trig_result found = trig_run(mode, x, y, z);
    result->x = found.x, result->y = found.y, result->z = found.z;
    result->invalid = found.invalid, result->saturated = found.saturated;
}

int main(void) {
    // Half a unit turned by 45 degrees, and the length of (3, 4)/8: 11585.2 each way, and 20480.
    const trig_reply turned = trig_circular_rotate(CORE, ONE / 2, 0, ONE / 4);
    const trig_reply measured = trig_circular_vector(CORE, 3 * ONE / 8, ONE / 2, 0);
    uint32_t wrong = is_off(turned.x, 11585) + is_off(turned.y, 11585) + (measured.x != 20480);

    uint32_t noise = 1, by_core = 0, by_model = 0;
    uint8_t mode = 0;
    for (uint32_t call = 0; call < CALLS; call++, mode = mode == 5 ? 0 : mode + 1) {
        noise ^= noise << 13, noise ^= noise >> 17, noise ^= noise << 5;
        const int16_t x = (int16_t)noise, y = (int16_t)(noise >> 16), z = (int16_t)(noise >> 8);
        trig_result expected;
        const uint32_t start = cycles();
        const trig_reply found = trig_call(CORE, mode, x, y, z);
        const uint32_t middle = cycles();
        model(&expected, mode, x, y, z);
        by_model += cycles() - middle, by_core += middle - start;
        wrong += found.x != expected.x || found.y != expected.y || found.z != expected.z ||
                 found.invalid != expected.invalid || found.saturated != expected.saturated;
    }
    print("cycles for a call: "), print_number(by_core / CALLS), print(" with the core, ");
    print_number(by_model / CALLS), print(" with the C model\n");
    FINISH = wrong;
    for (;;) {}
}
