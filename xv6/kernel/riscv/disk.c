// A virtio block device, by the memory-mapped transport of virtio 1.1: one request at a time, and
// one interrupt when it is done.
//
// The kernel and the device share a queue in memory. A request is a chain of three descriptors, for
// its header, its data and its outcome. With only one under way, the chain can always be the same,
// and so offering it is just a matter of counting up. The device reads and writes the caller's
// buffer itself, at its physical address, which is also the kernel's address for it.
#include "../disk.h"
#include "../host.h"
#include "../print.h"
#include "../scheduler.h"
#include "fs.h"

#define DISK(offset) DEVICE_WORD(DISK_ADDRESS + (offset))

enum disk_register {
    VERSION = 0x04,
    DEVICE_ID = 0x08,
    DRIVER_FEATURES = 0x20,
    DRIVER_FEATURES_WORD = 0x24,
    QUEUE_SELECT = 0x30,
    QUEUE_SIZE = 0x38,
    QUEUE_READY = 0x44,
    QUEUE_NOTIFY = 0x50,
    INTERRUPT_STATUS = 0x60,
    INTERRUPT_ACKNOWLEDGE = 0x64,
    STATUS = 0x70,
    QUEUE_DESCRIPTORS = 0x80, // these three take two words each
    QUEUE_OFFERED = 0x90,
    QUEUE_USED = 0xA0,
};

enum status {
    NOTICED = 1,
    HAS_DRIVER = 2,
    DRIVER_READY = 4,
    FEATURES_AGREED = 8,
};

enum request_type {
    READ_SECTORS = 0,
    WRITE_SECTORS = 1,
};

enum {
    BLOCK_DEVICE = 2,
    MODERN_VERSION = 2,
    SECTOR_SIZE = 512,
    SLOTS = 4, // a power of two
    HAS_NEXT = 1,
    DEVICE_WRITES = 2,
};

struct descriptor {
    const volatile void *address;
    uint32_t size;
    uint16_t flags;
    uint16_t next;
};

static _Alignas(16) struct descriptor descriptors[SLOTS];

static struct {
    uint16_t flags;
    uint16_t count;
    uint16_t first_descriptors[SLOTS]; // always 0
    uint16_t unused_event;
} offered;

static volatile struct {
    uint16_t flags;
    uint16_t count;
    uint32_t chains[SLOTS][2];
    uint16_t unused_event;
} used;

static struct spinlock disk_lock;
static volatile bool finished;

static void run(enum request_type type, uint32_t block, uint32_t count, const void *buffer)
{
    static struct {
        uint32_t type;
        uint32_t reserved;
        uint64_t sector;
    } header;
    static volatile uint8_t outcome;

    lock(&disk_lock);
    finished = false;
    header.type = type;
    header.sector = (uint64_t)block * (BSIZE / SECTOR_SIZE);
    uint16_t direction = type == READ_SECTORS ? DEVICE_WRITES : 0;
    descriptors[0] = (struct descriptor){&header, sizeof header, HAS_NEXT, 1};
    descriptors[1] = (struct descriptor){buffer, count * BSIZE, HAS_NEXT | direction, 2};
    descriptors[2] = (struct descriptor){&outcome, sizeof outcome, DEVICE_WRITES, 0};
    fence();
    offered.count++;
    fence();
    DISK(QUEUE_NOTIFY) = 0;

    host_await(&finished, &disk_lock);
    if (outcome != 0)
        panic("the disk failed to %s block %d", type == READ_SECTORS ? "read" : "write", block);
    unlock(&disk_lock);
}

static void set_address(enum disk_register low, const volatile void *address)
{
    DISK(low) = (uintptr_t)address;
    DISK(low + 4) = (uintptr_t)address >> 32;
}

void disk_setup(void)
{
    if (DISK(DEVICE_ID) != BLOCK_DEVICE)
        panic("no disk: attach fs.img as a virtio-blk-device on virtio-mmio-bus.0");
    if (DISK(VERSION) != MODERN_VERSION)
        panic("the disk is a legacy device: give QEMU -global virtio-mmio.force-legacy=false");

    // Feature 32, which says virtio 1, is the only one. Without that for flushing, the device
    // finishes a write only when it is safe.
    DISK(STATUS) = 0;
    DISK(STATUS) = NOTICED | HAS_DRIVER;
    DISK(DRIVER_FEATURES_WORD) = 1;
    DISK(DRIVER_FEATURES) = 1;
    DISK(STATUS) |= FEATURES_AGREED;
    if (!(DISK(STATUS) & FEATURES_AGREED))
        panic("the disk does not speak virtio 1");

    DISK(QUEUE_SELECT) = 0;
    DISK(QUEUE_SIZE) = SLOTS;
    set_address(QUEUE_DESCRIPTORS, descriptors);
    set_address(QUEUE_OFFERED, &offered);
    set_address(QUEUE_USED, &used);
    DISK(QUEUE_READY) = true;
    DISK(STATUS) |= DRIVER_READY;
}

void disk_interrupt(void)
{
    lock(&disk_lock);
    DISK(INTERRUPT_ACKNOWLEDGE) = DISK(INTERRUPT_STATUS);
    fence();
    if (used.count == offered.count) {
        fence();
        finished = true;
        wake_all(&finished);
    }
    unlock(&disk_lock);
}

void disk_read(uint32_t block, uint32_t count, void *to)
{
    run(READ_SECTORS, block, count, to);
}

void disk_write(uint32_t block, uint32_t count, const void *from)
{
    run(WRITE_SECTORS, block, count, from);
}
