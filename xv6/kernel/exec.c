#include "exec.h"
#include "page.h"
#include "path.h"
#include "proc.h"
#include "segments.h"
#include "stat.h"
#include "trace.h"
#include "volume.h"

struct elf_header {
    uint32_t magic;
    uint8_t identity[12];
    uint16_t type, machine;
    uint32_t version, entry, segments_offset, sections_offset, flags;
    uint16_t header_size, segment_size, segment_count;
};

struct elf_segment {
    uint32_t type, offset, address, physical_address, file_size, memory_size, flags, alignment;
};

enum {
    ELF_MAGIC = 0x7F | 'E' << 8 | 'L' << 16 | 'F' << 24,
    ELF_X86 = 3,
    ELF_LOADED = 1,
    STACK_SIZE = 2 * PAGE_SIZE,
};

static bool read_all(struct inode *file, uint32_t offset, void *to, uint32_t size)
{
    return inode_read(file, offset, to, size) == size;
}

static bool load_segment(struct space *space, struct inode *file, const struct elf_segment *segment)
{
    if (segment->type != ELF_LOADED || segment->memory_size == 0)
        return true;
    if (segment->file_size > segment->memory_size ||
        !space_map(space, segment->address, segment->address + segment->memory_size))
        return false;

    for (uint32_t done = 0, piece; done < segment->file_size; done += piece) {
        uint32_t address = segment->address + done;
        piece = smaller(segment->file_size - done, PAGE_SIZE - address % PAGE_SIZE);
        if (!read_all(file, segment->offset + done, space_locate(space, address), piece))
            return false;
    }
    return true;
}

static bool load_program(struct space *space, struct inode *file, uint32_t *entry)
{
    struct elf_header header;
    if (file == NULL || file->fields.type != T_FILE || !read_all(file, 0, &header, sizeof header) ||
        header.magic != ELF_MAGIC || header.machine != ELF_X86 || !space_create(space))
        return false;

    for (uint32_t i = 0; i < header.segment_count; i++) {
        struct elf_segment segment;
        uint32_t offset = header.segments_offset + i * header.segment_size;
        if (!read_all(file, offset, &segment, sizeof segment) ||
            !load_segment(space, file, &segment))
            return false;
    }
    *entry = header.entry;
    return true;
}

// Adds a stack above an unmapped guard page, and lays out a call of main(argc, argv) on it.
static bool build_stack(struct space *space, const char *const *arguments, uint32_t *stack_pointer)
{
    uint32_t bottom = page_round_up(space->end) + PAGE_SIZE, top = bottom + STACK_SIZE;
    if (!space_map(space, bottom, top))
        return false;
    space->heap_start = top;

    struct {
        uint32_t return_address, argc, argv;
        uint32_t pointers[MAXARG + 1];
    } call = {.return_address = 0xFFFFFFFF};

    uint32_t next = top, room = PAGE_SIZE - sizeof call - 4;
    for (; arguments[call.argc] != NULL; call.argc++) {
        uint32_t size = strlen(arguments[call.argc]) + 1;
        if (size > room)
            return false;
        room -= size;
        call.pointers[call.argc] = next -= size;
        memmove(space_locate(space, next), arguments[call.argc], size);
    }

    *stack_pointer = (next - sizeof call) & -4;
    call.argv = *stack_pointer + __builtin_offsetof(__typeof__(call), pointers);
    memmove(space_locate(space, *stack_pointer), &call, sizeof call);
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
    struct trap_frame frame = {
        .cs = USER_CODE,
        .ds = USER_DATA,
        .es = USER_DATA,
        .ss = USER_DATA,
        .eflags = FLAG_INTERRUPTS,
    };

    volume_begin();
    struct inode *file = path_open(path);
    bool loaded = load_program(&space, file, &frame.eip);
    inode_close(file);
    volume_end();
    if (!loaded || !build_stack(&space, arguments, &frame.esp)) {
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
    *self->frame = frame;
    fpu_reset();
    return true;
}
