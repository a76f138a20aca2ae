// exec builds the whole new address space beside the old one, and only then swaps them. So when it
// fails, for lack of memory or because of a bad file, the caller carries on unchanged.
#include "exec.h"
#include "arch.h"
#include "page.h"
#include "path.h"
#include "proc.h"
#include "stat.h"
#include "trace.h"
#include "volume.h"

// The start of an ELF file. Its addresses and offsets are as wide as a pointer.
struct elf_header {
    uint32_t magic;
    uint8_t identity[12];
    uint16_t type;
    uint16_t machine;
    uint32_t version;
    uintptr_t entry;
    uintptr_t segments_offset;
    uintptr_t sections_offset;
    uint32_t flags;
    uint16_t header_size;
    uint16_t segment_size;
    uint16_t segment_count;
};

// What a program finds at its stack pointer. The strings of the arguments lie above it.
struct initial_stack {
    uintptr_t return_address; // not a valid one
    uintptr_t argc;
    uintptr_t argv;
    uintptr_t pointers[MAXARG + 1];
};

enum {
    ELF_MAGIC = 0x7F | 'E' << 8 | 'L' << 16 | 'F' << 24,
    ELF_LOADED = 1,
    STACK_SIZE = 2 * PAGE_SIZE,
};

static bool read_all(struct inode *file, uintptr_t offset, void *to, uint32_t size)
{
    return offset <= file->fields.size && inode_read(file, offset, to, size) == size;
}

static bool load_segment(struct space *space, struct inode *file, const struct elf_segment *segment)
{
    if (segment->type != ELF_LOADED || segment->memory_size == 0)
        return true;
    if (segment->file_size > segment->memory_size ||
        !space_map(space, segment->address, segment->address + segment->memory_size))
        return false;

    for (uintptr_t done = 0; done < segment->file_size;) {
        uintptr_t address = segment->address + done;
        uint32_t piece = smaller(segment->file_size - done, PAGE_SIZE - address % PAGE_SIZE);
        if (!read_all(file, segment->offset + done, space_locate(space, address), piece))
            return false;
        done += piece;
    }
    return true;
}

static bool load_program(struct space *space, struct inode *file, uintptr_t *entry)
{
    struct elf_header header;
    if (file == NULL || file->fields.type != T_FILE || !read_all(file, 0, &header, sizeof header) ||
        header.magic != ELF_MAGIC || header.machine != ELF_MACHINE || !space_create(space))
        return false;

    for (uint32_t i = 0; i < header.segment_count; i++) {
        struct elf_segment segment;
        uintptr_t offset = header.segments_offset + i * header.segment_size;
        if (!read_all(file, offset, &segment, sizeof segment) ||
            !load_segment(space, file, &segment))
            return false;
    }
    *entry = header.entry;
    return true;
}

// Adds a stack above an unmapped guard page, and lays out a call of main(argc, argv) on it.
static bool build_stack(struct space *space, const char *const *arguments, uintptr_t *stack_pointer)
{
    uintptr_t bottom = page_round_up(space->end) + PAGE_SIZE;
    uintptr_t top = bottom + STACK_SIZE;
    if (!space_map(space, bottom, top))
        return false;
    space->heap_start = top;

    struct initial_stack call = {.return_address = -1};
    uintptr_t next = top;
    uint32_t room = PAGE_SIZE - sizeof call - sizeof(uintptr_t); // the last is for alignment
    for (; arguments[call.argc] != NULL; call.argc++) {
        uint32_t size = strlen(arguments[call.argc]) + 1;
        if (size > room)
            return false;
        room -= size;
        next -= size;
        call.pointers[call.argc] = next;
        space_write(space, next, arguments[call.argc], size);
    }

    *stack_pointer = (next - sizeof call) & -sizeof(uintptr_t);
    call.argv = *stack_pointer + __builtin_offsetof(struct initial_stack, pointers);
    space_write(space, *stack_pointer, &call, sizeof call);
    return true;
}

static void take_name(struct proc *self, const char *path)
{
    for (const char *slash; (slash = strchr(path, '/')) != NULL;)
        path = slash + 1;

    lock(&process_lock);
    memset(self->name, 0, sizeof self->name);
    memmove(self->name, path, smaller(strlen(path), sizeof self->name - 1));
    trace(TRACE_EXEC, self, 0);
    unlock(&process_lock);
}

bool exec(const char *path, const char *const *arguments)
{
    struct space space = {0};
    uintptr_t entry;
    uintptr_t stack_pointer;

    volume_begin();
    struct inode *file = path_open(path);
    bool loaded = load_program(&space, file, &entry);
    inode_close(file);
    volume_end();
    if (!loaded || !build_stack(&space, arguments, &stack_pointer)) {
        space_destroy(&space);
        return false;
    }

    // Nothing can fail now. The path lies in the old space, so use it first.
    struct proc *self = current_process();
    take_name(self, path);
    struct space old = self->space;
    self->space = space;
    space_activate(&self->space);
    space_destroy(&old);
    frame_start_program(self->frame, entry, stack_pointer);
    fpu_reset();
    return true;
}
