// Linked into a kernel beside shortcuts.c, to keep a list of the changes in its process table.
//
// It looks at each switch of process and just before each tick, with interrupts off, so every
// change is recorded under the tick in which it was made. It knows nothing of the kernel's structs.
// The runner's GuestRecorder writes their layout into the linked kernel, and reads the list.
typedef unsigned long long address;

enum {
    MOST_SLOTS = 1024,
    NAME_WORDS = 4,
    LIST_WORDS = 1 << 18,
    LONGEST_ENTRY = 3 + NAME_WORDS,
};

// With no slots, nothing is recorded. The state, the pid and the ticks take four bytes each.
static volatile struct {
    char placeholder[16];
    address ticks, first_slot, slot_size, slot_count, state, pid, name;
} layout = {.placeholder = "@@recorder@@"};

static struct {
    unsigned state, pid, name[NAME_WORDS];
} known[MOST_SLOTS];

// The first word counts those that are used. An entry has the slot from bit 21, the state from bit
// 16, and the ticks since the last entry below that. With bit 31, the tick itself, the pid and the
// name follow.
unsigned recorded_changes[LIST_WORDS];

static unsigned read_word(address where)
{
    return ((const struct __attribute__((packed)) { unsigned word; } *)(unsigned long)where)->word;
}

static void record(unsigned slot, address process)
{
    static unsigned last_tick;
    unsigned *list = recorded_changes, tick = read_word(layout.ticks);
    int is_long = tick - last_tick > 0xffff || known[slot].pid != read_word(process + layout.pid);
    known[slot].state = read_word(process + layout.state);
    known[slot].pid = read_word(process + layout.pid);
    for (int i = 0; i < NAME_WORDS; i++) {
        unsigned letters = read_word(process + layout.name + 4 * i);
        is_long |= known[slot].name[i] != letters;
        known[slot].name[i] = letters;
    }

    if (list[0] + LONGEST_ENTRY >= LIST_WORDS) {
        list[0] = LIST_WORDS;
        return;
    }

    list[++list[0]] =
        slot << 21 | (known[slot].state & 31) << 16 | (is_long ? 1u << 31 : tick - last_tick);
    last_tick = tick;
    if (is_long) {
        list[++list[0]] = tick;
        list[++list[0]] = known[slot].pid;
        for (int i = 0; i < NAME_WORDS; i++)
            list[++list[0]] = known[slot].name[i];
    }
}

void record_state_changes(void)
{
    unsigned long process = layout.first_slot, size = layout.slot_size, state = layout.state;
    for (unsigned slot = 0, count = layout.slot_count; slot < count; slot++, process += size)
        if (*(const unsigned *)(process + state) != known[slot].state)
            record(slot, process);
}
