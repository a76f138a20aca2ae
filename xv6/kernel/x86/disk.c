// The second IDE disk, by ATA with programmed I/O: one command at a time, and one interrupt when it
// is done.
#include "../disk.h"
#include "../host.h"
#include "../print.h"
#include "../scheduler.h"
#include "apic.h"
#include "fs.h"
#include "traps.h"

enum port {
    DATA = 0x1F0,
    FEATURE,
    SECTOR_COUNT,
    ADDRESS_LOW,
    ADDRESS_MIDDLE,
    ADDRESS_HIGH,
    DRIVE,
    COMMAND,
    STATUS = COMMAND,
    DEVICE_CONTROL = 0x3F6,
};

enum command {
    READ_MULTIPLE = 0xC4,
    WRITE_MULTIPLE = 0xC5,
    SET_MULTIPLE = 0xC6,
    SET_FEATURE = 0xEF,
};

enum {
    INTERRUPT_LINE = 14,
    SECOND_DRIVE = 0xF0, // addressed by sector number
    NO_WRITE_CACHE = 0x82,
    BURST = 16, // sectors for each command
    BUSY = 0x80,
    FAILED = 0x21,
};

static struct spinlock disk_lock;
static volatile bool finished;

// Runs one command, sending the sectors at from or receiving those at to.
static void run(enum command command, uint32_t block, uint32_t count, const void *from, void *to)
{
    lock(&disk_lock);
    finished = false;
    port_write(DRIVE, SECOND_DRIVE | block >> 24);
    port_write(SECTOR_COUNT, count);
    port_write(ADDRESS_LOW, block);
    port_write(ADDRESS_MIDDLE, block >> 8);
    port_write(ADDRESS_HIGH, block >> 16);
    port_write(COMMAND, command);
    if (from != NULL) {
        while (port_read(STATUS) & BUSY)
            spin_hint();
        port_write_words(DATA, from, count * BSIZE / 4);
    }

    host_await(&finished, &disk_lock);
    if (port_read(STATUS) & FAILED)
        panic("disk command 0x%x failed at block %d", command, block);
    if (to != NULL)
        port_read_words(DATA, to, count * BSIZE / 4);
    unlock(&disk_lock);
}

void disk_setup(void)
{
    port_write(DRIVE, SECOND_DRIVE);
    uint8_t status = port_read(STATUS);
    if (status == 0 || status == 0xFF)
        panic("no disk: attach fs.img as the second IDE drive (index=1)");

    apic_route(INTERRUPT_LINE, T_DISK);
    port_write(DEVICE_CONTROL, 0); // interrupts on
    run(SET_MULTIPLE, 0, BURST, NULL, NULL);
    port_write(FEATURE, NO_WRITE_CACHE);
    run(SET_FEATURE, 0, 0, NULL, NULL);
}

void disk_interrupt(void)
{
    lock(&disk_lock);
    if (!(port_read(STATUS) & BUSY)) {
        finished = true;
        wake_all(&finished);
    }
    unlock(&disk_lock);
}

void disk_read(uint32_t block, uint32_t count, void *to)
{
    for (uint32_t done = 0; done < count; done += BURST)
        run(READ_MULTIPLE, block + done, smaller(count - done, BURST), NULL,
            (char *)to + done * BSIZE);
}

void disk_write(uint32_t block, uint32_t count, const void *from)
{
    for (uint32_t done = 0; done < count; done += BURST)
        run(WRITE_MULTIPLE, block + done, smaller(count - done, BURST),
            (const char *)from + done * BSIZE, NULL);
}
