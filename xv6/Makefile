# make [qemu | qemu-nox | qemu-gdb | clean] [CPUS=n]
#
# Everything is built in build/. To add a program, write user/NAME.c and list _NAME in UPROGS.

# x86 or riscv. A handout keeps only one branch of the conditional below.
ARCH = x86

# What depends on the architecture. kernel/arch.h says what its folder must provide.
ifeq ($(ARCH),x86)
ARCH_SOURCES=\
	kernel/x86/apic.c\
	kernel/x86/boot.c\
	kernel/x86/disk.c\
	kernel/x86/entry.S\
	kernel/x86/frame.c\
	kernel/x86/keyboard.c\
	kernel/x86/paging.c\
	kernel/x86/switch.S\
	kernel/x86/tables.c\
	kernel/x86/vectors.S\

ARCH_FOLDER = x86
ARCH_CFLAGS = -m32 -march=i686 -fcf-protection=none
ARCH_KERNEL_CFLAGS = -fstack-clash-protection
ARCH_LDFLAGS = -m elf_i386
ARCH_PREFIXES = i686-linux-gnu- i686-elf-
ARCH_HEADERS = include
ARCH_LIBRARY = user/lib/x86/start.S

GDB = gdb
QEMU = qemu-system-i386
# Without sockets=, QEMU lists only one CPU in the table that the kernel reads.
ARCH_QEMUOPTS = -smp $(CPUS),sockets=$(CPUS) -drive file=build/fs.img,index=1,format=raw,cache=unsafe
else ifeq ($(ARCH),riscv)
ARCH_SOURCES=\
	kernel/riscv/boot.c\
	kernel/riscv/devicetree.c\
	kernel/riscv/disk.c\
	kernel/riscv/entry.S\
	kernel/riscv/frame.c\
	kernel/riscv/interrupts.c\
	kernel/riscv/paging.c\
	kernel/riscv/switch.S\
	kernel/riscv/timer.c\
	kernel/riscv/vectors.S\

ARCH_FOLDER = riscv
# The last flag keeps each function's work inside its frame, so that a panic lists every call.
ARCH_CFLAGS = -march=rv64gc -mabi=lp64d -mcmodel=medany -Iinclude/riscv -fno-schedule-insns2
# The kernel must leave the floating-point registers alone, and no frame may step over a guard page.
ARCH_KERNEL_CFLAGS = -Wframe-larger-than=3584\
	$(addprefix -ffixed-f,0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31)
ARCH_LDFLAGS = -m elf64lriscv
ARCH_PREFIXES = riscv64-linux-gnu- riscv64-unknown-elf-
ARCH_HEADERS = include/riscv
ARCH_LIBRARY = user/lib/riscv/start.S user/lib/riscv/extras.c

GDB = gdb-multiarch
QEMU = qemu-system-riscv64
ARCH_QEMUOPTS = -machine virt -bios none -smp $(CPUS) -rtc clock=vm -display none\
	-global virtio-mmio.force-legacy=false -device virtio-blk-device,drive=disk,bus=virtio-mmio-bus.0\
	-drive file=build/fs.img,if=none,id=disk,format=raw,cache=unsafe
else
$(error ARCH=$(ARCH) is not an architecture. Use x86 or riscv)
endif

KERNEL_SOURCES=\
	$(ARCH_SOURCES)\
	kernel/block.c\
	kernel/clock.c\
	kernel/console.c\
	kernel/directory.c\
	kernel/exec.c\
	kernel/file.c\
	kernel/host.c\
	kernel/inode.c\
	kernel/line.c\
	kernel/log.c\
	kernel/main.c\
	kernel/mutex.c\
	kernel/page.c\
	kernel/path.c\
	kernel/pipe.c\
	kernel/policy.c\
	kernel/print.c\
	kernel/proc.c\
	kernel/scheduler.c\
	kernel/screen.c\
	kernel/serial.c\
	kernel/space.c\
	kernel/spinlock.c\
	kernel/stack.c\
	kernel/syscall.c\
	kernel/sysfile.c\
	kernel/sysproc.c\
	kernel/terminal.c\
	kernel/trace.c\
	kernel/trap.c\
	kernel/volume.c\
	lib/format.c\
	lib/string.c\

LIBRARY_SOURCES=\
	lib/format.c\
	lib/string.c\
	user/lib/malloc.c\
	user/lib/printf.c\
	user/lib/ulib.c\
	user/lib/usys.S\
	$(ARCH_LIBRARY)\

UPROGS=\
	_cat\
	_echo\
	_grep\
	_init\
	_kill\
	_ln\
	_ls\
	_mkdir\
	_rm\
	_sh\
	_wc\

FILES = README

CFLAGS = $(ARCH_CFLAGS) -std=gnu11 -O2 -g -Wall -Wextra -Werror\
	-Iinclude -Ilib/$(ARCH_FOLDER) -Iuser/lib/$(ARCH_FOLDER)\
	-ffreestanding -nostdinc -fno-pic -fno-pie -fno-stack-protector\
	-fno-omit-frame-pointer -fno-optimize-sibling-calls -fno-asynchronous-unwind-tables\
	-fno-strict-aliasing
KERNEL_CFLAGS = -Ikernel/$(ARCH_FOLDER) $(ARCH_KERNEL_CFLAGS)
LDFLAGS = $(ARCH_LDFLAGS) -z noexecstack -z max-page-size=4096 --build-id=none
KERNEL_LDFLAGS = -T kernel/$(ARCH_FOLDER)/kernel.ld
USER_LDFLAGS = -T user/lib/user.ld --strip-debug

# solution: begin
SCHEDFLAG = RR
KERNEL_CFLAGS += -DSCHED_$(SCHEDFLAG)

KERNEL_SOURCES += kernel/escape.c kernel/policy_rr.c kernel/policy_frr.c kernel/policy_grt.c kernel/policy_3q.c
LIBRARY_SOURCES += user/lib/times.c
UPROGS += _RRsanity _Gsanity _sanity

ifeq ($(filter $(SCHEDFLAG),RR FRR GRT 3Q),)
$(error SCHEDFLAG=$(SCHEDFLAG) is not a scheduling policy. Use one of RR, FRR, GRT, 3Q)
endif
# solution: end

# A cross compiler if there is one, or else the host's own. Set TOOLPREFIX to choose.
TOOLPREFIX ?= $(firstword $(foreach prefix,$(ARCH_PREFIXES),\
	$(if $(shell command -v $(prefix)gcc),$(prefix))))
TOOLPREFIX := $(TOOLPREFIX)
CC = $(TOOLPREFIX)gcc
LD = $(TOOLPREFIX)ld
HOSTCC = cc

KERNEL_OBJECTS = $(KERNEL_SOURCES:%=build/objects/%.o)
LIBRARY_OBJECTS = $(LIBRARY_SOURCES:%=build/objects/%.o)
PROGRAMS = $(UPROGS:%=build/%)

.PHONY: all clean qemu qemu-nox qemu-gdb always
.DELETE_ON_ERROR:
.SECONDARY:

all: build/kernel build/fs.img

build/kernel: $(KERNEL_OBJECTS) kernel/$(ARCH_FOLDER)/kernel.ld build/link.flags
	$(LD) $(LDFLAGS) $(KERNEL_LDFLAGS) -o $@ $(KERNEL_OBJECTS)

build/_%: build/objects/user/%.c.o $(LIBRARY_OBJECTS) user/lib/user.ld build/link.flags
	$(LD) $(LDFLAGS) $(USER_LDFLAGS) -o $@ $< $(LIBRARY_OBJECTS)

build/fs.img: build/mkfs $(FILES) $(PROGRAMS) build/image.flags
	build/mkfs $@ $(FILES) $(PROGRAMS)

build/mkfs: mkfs/mkfs.c $(ARCH_HEADERS)/fs.h $(ARCH_HEADERS)/stat.h include/types.h build/user.flags
	@mkdir -p $(@D)
	$(HOSTCC) -std=c11 -Wall -Wextra -Werror -iquote $(ARCH_HEADERS) -o $@ $<

# This rule names its targets. Between two pattern rules, make would choose by which files exist.
$(sort $(filter build/objects/kernel/%,$(KERNEL_OBJECTS))): build/objects/%.o: % build/kernel.flags
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(KERNEL_CFLAGS) "-fdebug-prefix-map=$$PWD=." -MMD -MP -c -o $@ $<

build/objects/%.o: % build/user.flags
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) "-fdebug-prefix-map=$$PWD=." -MMD -MP -c -o $@ $<

# Each .flags file is rewritten only when its text changes, which rebuilds whatever depends on it.
build/kernel.flags: export TEXT = $(CC) $(CFLAGS) $(KERNEL_CFLAGS)
build/user.flags: export TEXT = $(CC) $(CFLAGS)
build/link.flags: export TEXT = $(LD) $(LDFLAGS) $(KERNEL_LDFLAGS) $(USER_LDFLAGS) $(KERNEL_OBJECTS) $(LIBRARY_OBJECTS)
build/image.flags: export TEXT = $(FILES) $(PROGRAMS)
build/kernel.flags build/user.flags build/link.flags build/image.flags: always
	@mkdir -p $(@D)
	@printf '%s\n' "$$TEXT" | cmp -s - $@ || printf '%s\n' "$$TEXT" >$@

-include $(wildcard build/objects/*/*.d build/objects/*/*/*.d build/objects/*/*/*/*.d)

clean:
	rm -rf build

CPUS = 1
QEMUOPTS = -accel tcg -m 256 -nic none -no-reboot -kernel build/kernel $(ARCH_QEMUOPTS)

qemu: all
	$(QEMU) $(QEMUOPTS) -serial mon:stdio

qemu-nox: all
	$(QEMU) $(QEMUOPTS) -serial mon:stdio -display none

qemu-gdb: all
	@echo "In another terminal: $(GDB) build/kernel -ex 'target remote build/gdb.socket'"
	$(QEMU) $(QEMUOPTS) -serial mon:stdio -display none -S -gdb unix:build/gdb.socket,server=on,wait=off
