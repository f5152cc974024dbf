// The C library's functions on bytes, several at a time.
//
// Most calls are for a few dozen bytes. The instructions memory.copy and memory.fill leave
// WebAssembly for each call, and the C library's own loops take a byte or a word at a time.

#include <stddef.h>
#include <string.h>
#include <wasm_simd128.h>

enum {
  block = sizeof(v128_t),
  large = 512,  // From this size on, the engine's own instructions are faster.
};

typedef unsigned long long __attribute__((aligned(1), may_alias)) Eight;
typedef unsigned __attribute__((aligned(1), may_alias)) Four;

// A short run is covered by two overlapping pieces. Both are read before either is written.
void* memmove(void* to, const void* from, size_t size) {
  char* out = to;
  const char* in = from;
  if (size >= large) {
    __builtin_memmove(out, in, size);
  } else if (size >= block) {
    const v128_t first = wasm_v128_load(in);
    const v128_t last = wasm_v128_load(in + size - block);
    if (out < in) {
      for (size_t i = block; i + block < size; i += block) {
        wasm_v128_store(out + i, wasm_v128_load(in + i));
      }
    } else {
      for (size_t i = size - block; i > block; i -= block) {
        wasm_v128_store(out + i - block, wasm_v128_load(in + i - block));
      }
    }
    wasm_v128_store(out, first);
    wasm_v128_store(out + size - block, last);
  } else if (size >= sizeof(Eight)) {
    const Eight last = *(const Eight*)(in + size - sizeof(Eight));
    *(Eight*)out = *(const Eight*)in;
    *(Eight*)(out + size - sizeof(Eight)) = last;
  } else if (size >= sizeof(Four)) {
    const Four last = *(const Four*)(in + size - sizeof(Four));
    *(Four*)out = *(const Four*)in;
    *(Four*)(out + size - sizeof(Four)) = last;
  } else if (size > 0) {
    const char middle = in[size / 2];
    const char last = in[size - 1];
    out[0] = in[0];
    out[size / 2] = middle;
    out[size - 1] = last;
  }
  return to;
}

void* memcpy(void* to, const void* from, size_t size) __attribute__((alias("memmove")));

void* memset(void* to, int value, size_t size) {
  char* out = to;
  if (size >= large) {
    __builtin_memset(out, value, size);
  } else if (size >= block) {
    const v128_t values = wasm_i8x16_splat((signed char)value);
    for (size_t i = 0; i + block < size; i += block) {
      wasm_v128_store(out + i, values);
    }
    wasm_v128_store(out + size - block, values);
  } else {
    for (size_t i = 0; i < size; ++i) {
      out[i] = (char)value;
    }
  }
  return to;
}

void* memchr(const void* text, int value, size_t size) {
  const unsigned char* at = text;
  for (; size >= block; size -= block, at += block) {
    const unsigned found =
        wasm_i8x16_bitmask(wasm_i8x16_eq(wasm_v128_load(at), wasm_i8x16_splat((signed char)value)));
    if (found != 0) {
      return (void*)(at + __builtin_ctz(found));
    }
  }
  for (; size > 0; --size, ++at) {
    if (*at == (unsigned char)value) {
      return (void*)at;
    }
  }
  return NULL;
}

int memcmp(const void* first, const void* second, size_t size) {
  const unsigned char* a = first;
  const unsigned char* b = second;
  size_t i = 0;
  while (size - i >= sizeof(Four) && *(const Four*)(a + i) == *(const Four*)(b + i)) {
    i += sizeof(Four);
  }
  for (; i < size; ++i) {
    if (a[i] != b[i]) {
      return a[i] - b[i];
    }
  }
  return 0;
}
