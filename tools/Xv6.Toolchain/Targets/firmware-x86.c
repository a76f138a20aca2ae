// Linked beside Additions/shortcuts.c, so that an x86 kernel can boot without a full BIOS, which
// takes an emulator longer than the kernel's own start does.
//
// QEMU's small firmware, qboot, lists the CPUs as a BIOS does. But it leaves the BIOS data area
// empty, so the kernel would not find the list, and it gives the I/O APIC a number that is not its
// own.
enum {
    EXTENDED_AREA_POINTER = 0x40e, // where the data area has the segment in which to look first
    QBOOT_LIST = 0x9fc00,
};

#define KERNEL_OFFSET 0x80000000u

void __real_mpinit(void);
__attribute__((weak)) extern unsigned char ioapicid;

// The runner looks for this text.
const char needs_no_bios[] = "@@needs no BIOS@@";

void __wrap_mpinit(void)
{
    volatile unsigned short *segment = (unsigned short *)(KERNEL_OFFSET + EXTENDED_AREA_POINTER);
    int has_bios = *segment != 0;
    if (!has_bios)
        *segment = QBOOT_LIST >> 4;
    __real_mpinit();
    if (!has_bios && &ioapicid != 0)
        ioapicid = 0;
}
