#include <stddef.h>
#include <stdint.h>

int peer_zopfli(unsigned *lengths, const size_t *counts, int histograms, int symbols, int limit);
int peer_zstd(uint8_t *lengths, const uint32_t *counts, const uint8_t *last_symbols, int histograms, int limit);
void peer_brotli(uint8_t *lengths, const uint32_t *counts, int histograms, int symbols, int limit);

int peer_zstd_encode(uint8_t *dst, uint32_t *stored, const uint8_t *src, int blocks, size_t size);
int peer_zstd_decode(uint8_t *dst, const uint8_t *src, const uint32_t *stored, int blocks, size_t size);

int peer_planes_encode(uint8_t *dst, uint32_t *stored, const uint8_t *src, size_t size, int stride, int rotate);
int peer_planes_decode(uint8_t *dst, const uint8_t *src, const uint32_t *stored, size_t size, int stride, int rotate);

enum { peer_planes_chunk = 256 << 10 };
