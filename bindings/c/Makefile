# make            builds liblairmind.a and the shared library, with a pkg-config file, in build/
# make install    copies them and the header under PREFIX
# make test       needs gcc, g++, valgrind, mono-mcs, luajit and pkg-config
# make header     writes the header and LuaJIT's declarations again, with cbindgen
PREFIX ?= /usr/local
PROFILE ?= release
CARGO_FLAGS ?= -p lairmind-c
TARGET := $(or $(CARGO_TARGET_DIR),../../target)/$(subst dev,debug,$(PROFILE))
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' ../../Cargo.toml)
SHARED := $(if $(filter Darwin,$(shell uname)),dylib,so)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror
GAME := ../scripted-game
export PKG_CONFIG_PATH := $(CURDIR)/build
export LD_LIBRARY_PATH := $(CURDIR)/build:$(LD_LIBRARY_PATH)
export LUA_PATH := $(CURDIR)/lua/?.lua;$(CURDIR)/lua/?/init.lua

pc = sed -e 's|@LIBDIR@|$(1)|' -e 's|@INCLUDEDIR@|$(2)|' -e 's|@VERSION@|$(VERSION)|' lairmind.pc.in
FLAGS = $$(pkg-config --cflags --libs lairmind)
RUN = valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect --show-possibly-lost=no
shown = sed -n '/^```$(1)$$/,/^```$$/p' ../../docs/c.md | grep -v '```'

.PHONY: library install header test test-c test-csharp test-lua clean

library:
	cargo build --locked --profile $(PROFILE) $(CARGO_FLAGS)
	mkdir -p build
	cp $(TARGET)/liblairmind_c.a build/liblairmind.a
	cp $(TARGET)/liblairmind_c.$(SHARED) build/liblairmind.$(SHARED)
	$(call pc,$(CURDIR)/build,$(CURDIR)/include) > build/lairmind.pc

# It does not build, so that it can run under sudo.
install:
	mkdir -p $(DESTDIR)$(PREFIX)/include $(DESTDIR)$(PREFIX)/lib/pkgconfig
	cp build/liblairmind.* $(DESTDIR)$(PREFIX)/lib
	cp include/lairmind.h $(DESTDIR)$(PREFIX)/include
	$(call pc,$(PREFIX)/lib,$(PREFIX)/include) > $(DESTDIR)$(PREFIX)/lib/pkgconfig/lairmind.pc

header:
	cbindgen --quiet --output include/lairmind.h
	{ echo '-- `make header` writes this from lairmind.h, since LuaJIT has no preprocessor.'; echo 'return [['; \
	  grep -v '#include' include/lairmind.h | $(CC) -std=c99 -E -P -; echo ']]'; } > lua/lairmind/declarations.lua

test: test-c test-csharp test-lua

test-c: library
	$(CC) -std=c99 $(WARNINGS) -fsyntax-only include/lairmind.h
	$(CXX) -std=c++11 $(WARNINGS) -x c++ examples/wolf.c -o build/wolf-cpp $(FLAGS)
	$(CC) -std=c99 $(WARNINGS) examples/wolf.c -o build/wolf -Iinclude build/liblairmind.a -lm -lpthread -ldl
	$(CC) -std=c99 $(WARNINGS) tests/scripted_game.c -o build/scripted_game $(FLAGS)
	$(CC) -std=c99 $(WARNINGS) tests/calls.c -o build/calls $(FLAGS)
	$(call shown,text) > build/shown.txt
	$(call shown,c) | diff - examples/wolf.c
	for program in wolf wolf-cpp; do build/$$program > build/out.txt && diff build/out.txt build/shown.txt || exit 1; done
	$(RUN) build/scripted_game $(GAME)/kinds.toml < $(GAME)/script.txt > build/out.txt
	diff build/out.txt $(GAME)/intents.txt
	$(RUN) build/calls

test-csharp: test-c
	for program in examples/Wolf tests/Tests; do mcs -warn:4 -warnaserror -out:build/$${program#*/}.exe $$program.cs csharp/*.cs || exit 1; done
	$(call shown,csharp) | diff - examples/Wolf.cs
	mono build/Wolf.exe | diff - build/shown.txt
	mono build/Tests.exe $(GAME)

test-lua: test-c
	$(call shown,lua) | diff - examples/wolf.lua
	luajit examples/wolf.lua | diff - build/shown.txt
	luajit tests/tests.lua $(GAME)

clean:
	rm -rf build
