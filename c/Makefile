CFLAGS = -std=c11 -O2 -Wall -Wextra -Wpedantic -Werror

build/libkernmatch.so: always
	CGO_ENABLED=1 go build -buildmode=c-shared -buildvcs=false -ldflags='-s -w' -o $@ .
	rm -f build/libkernmatch.h

build/%: programs/%.c kernmatch.h build/libkernmatch.so
	$(CC) $(CFLAGS) -I. -o $@ $< -Lbuild -lkernmatch -lm -Wl,-rpath,$(CURDIR)/build

test: build/test build/example
	build/test
	test "$$(build/example | tr '\n' ';')" = 'tasks: 1 0 2;partners: -1 2 1 -1;'

.PHONY: always test
