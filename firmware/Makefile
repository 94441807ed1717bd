# Builds the boot ROM, the A1000's bootstrap, the file board's ROM, the starter that runs a program under other
# ROMs, and our WHDLoad, with Debian's m68k cross tools.
#
#   make -C firmware          the images, in $(OUT)
#   make -C firmware update   also rewrites the project's copies of them, and the list of calls in the manual
#   make -C firmware check    fails if those are out of date
#   make -C firmware release  saves a sample state under the ROM, after which `update` keeps its image for good

OUT ?= ../build/firmware
CROSS ?= m68k-linux-gnu-
PYTHON ?= python3 -B
LORRAINE ?= ../build/lorraine

# This compiler believes that any address can be read as a word, so it must not join accesses to bytes. Its libgcc
# needs a 68020; support/runtime.S takes its place.
CODE = -m68000 -Os -std=gnu11 -ffreestanding -fno-pic -fomit-frame-pointer -funsigned-char -fno-strict-aliasing \
       -fno-store-merging -fno-expensive-optimizations -fno-delete-null-pointer-checks \
       -fno-tree-loop-distribute-patterns -fno-asynchronous-unwind-tables -ffunction-sections -fno-function-cse
WARNINGS = -Wall -Wextra -Werror -Wshadow -Wstrict-prototypes -Wmissing-prototypes --param=min-pagesize=0
COMPILE = $(CROSS)gcc $(CODE) $(WARNINGS) -I. -I.. -I../src -MMD -MP -Wa,--register-prefix-optional,--noexecstack
LINK = $(CROSS)ld --gc-sections

SOURCES = $(sort $(filter-out file_board/% starter/% bootstrap/% whdload/%,$(wildcard */*.c */*.S)))
OBJECTS = $(SOURCES:%=$(OUT)/%.o) $(OUT)/font.o
BOOTSTRAP_OBJECTS = $(OUT)/bootstrap/entry.S.o $(OUT)/bootstrap/bootstrap.c.o
STARTER_OBJECTS = $(patsubst %,$(OUT)/%.o,$(sort $(wildcard starter/*.c starter/*.S)))
BOARD_OBJECTS = $(OUT)/file_board/entry.S.o $(OUT)/file_board/file_board.c.o
WHDLOAD_SOURCES = $(sort $(wildcard whdload/*.c whdload/*.S)) exec/format.c $(addprefix support/,calendar.c chips.c game_ports.c text.c runtime.S)
WHDLOAD_OBJECTS = $(WHDLOAD_SOURCES:%=$(OUT)/anywhere/%.o)

.PHONY: all update check release
all: $(OUT)/rom.bin $(OUT)/starter.bin $(OUT)/file_board.bin $(OUT)/bootstrap.bin $(OUT)/whdload.bin

update check: all
	$(PYTHON) scripts/embed.py $@ $(OUT) ..

# $(call sample,IMAGE) names the state that is saved under an image. One from an earlier release is never replaced.
sample = ../tests/state/builtin/$$($(PYTHON) -c 'import sys, zlib; print("%08X" % zlib.crc32(sys.stdin.buffer.read()))' <$(1))

release: check $(OUT)/counter.bin
	test -f $(call sample,$(OUT)/rom.bin).state || \
	$(LORRAINE) --headless --quiet --rom builtin --model a500 --frames 60 $(OUT)/counter.bin \
		--save-state $(call sample,$(OUT)/rom.bin).state
	test -f $(call sample,$(OUT)/bootstrap.bin).bootstrap || \
	$(LORRAINE) --headless --quiet --rom none --model a1000 --frames 60 \
		--save-state $(call sample,$(OUT)/bootstrap.bin).bootstrap

$(OUT)/counter.elf: ../tests/state/builtin/counter.S
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(OUT)/rom.elf: rom.ld $(OBJECTS)
	$(LINK) --enable-non-contiguous-regions -L.. -T $^ -o $@

$(OUT)/bootstrap.elf: bootstrap/bootstrap.ld $(BOOTSTRAP_OBJECTS)
	$(LINK) -L.. -T $^ -o $@

$(OUT)/starter.elf: starter/starter.ld $(STARTER_OBJECTS)
	$(LINK) -T $^ -o $@

$(OUT)/file_board.elf: file_board/file_board.ld $(BOARD_OBJECTS)
	$(LINK) -T $^ -o $@

$(STARTER_OBJECTS) $(BOARD_OBJECTS): CODE += -mpcrel

$(OUT)/whdload.elf: whdload/whdload.ld $(WHDLOAD_OBJECTS)
	$(LINK) --no-warn-rwx-segments -T $^ -o $@

$(OUT)/anywhere/%.o: % Makefile
	@mkdir -p $(@D)
	$(COMPILE) -mpcrel -DPOSITION_INDEPENDENT -ffixed-a5 -ffixed-a6 -c $< -o $@

$(OUT)/shell/whdload_image.S.o: $(OUT)/whdload.bin
$(OUT)/shell/whdload_image.S.o: CODE += -Wa,-I$(OUT)

$(OUT)/%.bin: $(OUT)/%.elf
	$(CROSS)objcopy -O binary $< $@

$(OUT)/rom.bin: $(OUT)/rom.elf scripts/checksum.py
	$(CROSS)objcopy -O binary $< $@
	$(PYTHON) scripts/checksum.py $@

$(OUT)/font.o: scripts/font.py graphics/font.txt
	@mkdir -p $(@D)
	$(PYTHON) $^ $(OUT)/font.s
	$(CROSS)as --noexecstack $(OUT)/font.s -o $@

$(OUT)/%.o: % Makefile
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

-include $(OBJECTS:.o=.d) $(STARTER_OBJECTS:.o=.d) $(BOARD_OBJECTS:.o=.d) $(BOOTSTRAP_OBJECTS:.o=.d) $(WHDLOAD_OBJECTS:.o=.d)
