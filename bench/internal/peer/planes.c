// ZipNN's method: in chunks of 256 KiB, move the sign out of the exponent's byte, and give each byte plane to zstd's coder.
#pragma GCC optimize("O3")
#include "peer.h"

#ifdef __x86_64__
#define VECTORIZED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORIZED
#endif

static uint8_t scratch[peer_planes_chunk];

VECTORIZED static void split2(uint8_t *restrict planes, const uint16_t *restrict src, size_t n, int rotate) {
	for (size_t i = 0; i < n; i++) {
		uint16_t x = rotate ? src[i] << 1 | src[i] >> 15 : src[i];
		planes[i] = x;
		planes[n + i] = x >> 8;
	}
}

VECTORIZED static void join2(uint16_t *restrict dst, const uint8_t *const *planes, size_t n, int rotate) {
	const uint8_t *restrict low = planes[0], *restrict high = planes[1];
	for (size_t i = 0; i < n; i++) {
		uint16_t x = low[i] | high[i] << 8;
		dst[i] = rotate ? x >> 1 | x << 15 : x;
	}
}

VECTORIZED static void split4(uint8_t *restrict planes, const uint32_t *restrict src, size_t n) {
	for (size_t i = 0; i < n; i++) {
		uint32_t x = src[i];
		planes[i] = x;
		planes[n + i] = x >> 8;
		planes[2 * n + i] = (x >> 15 & 0xfe) | x >> 31;
		planes[3 * n + i] = x >> 23;
	}
}

VECTORIZED static void join4(uint32_t *restrict dst, const uint8_t *const *planes, size_t n) {
	const uint8_t *restrict a = planes[0], *restrict b = planes[1], *restrict c = planes[2], *restrict d = planes[3];
	for (size_t i = 0; i < n; i++)
		dst[i] = a[i] | b[i] << 8 | (c[i] & 0xfe) << 15 | d[i] << 23 | (uint32_t)c[i] << 31;
}

static size_t chunk_at(size_t at, size_t size) { return size - at < peer_planes_chunk ? size - at : peer_planes_chunk; }

// The stride is 2 or 4, and 4 always rotates. Each plane is stored at its own offset, as by peer_zstd_encode.
int peer_planes_encode(uint8_t *dst, uint32_t *stored, const uint8_t *src, size_t size, int stride, int rotate) {
	for (size_t at = 0; at < size; at += peer_planes_chunk, stored += stride) {
		size_t n = chunk_at(at, size) / stride;
		if (stride == 2)
			split2(scratch, (const uint16_t *)(src + at), n, rotate);
		else
			split4(scratch, (const uint32_t *)(src + at), n);
		if (peer_zstd_encode(dst + at, stored, scratch, stride, n))
			return 1;
	}
	return 0;
}

int peer_planes_decode(uint8_t *dst, const uint8_t *src, const uint32_t *stored, size_t size, int stride, int rotate) {
	for (size_t at = 0; at < size; at += peer_planes_chunk, stored += stride) {
		size_t n = chunk_at(at, size) / stride;
		const uint8_t *planes[4];
		for (int p = 0; p < stride; p++) {
			planes[p] = src + at + p * n;
			if (stored[p] == n)
				continue; // joined from where it lies
			if (peer_zstd_decode(scratch + p * n, planes[p], stored + p, 1, n))
				return 1;
			planes[p] = scratch + p * n;
		}
		if (stride == 2)
			join2((uint16_t *)(dst + at), planes, n, rotate);
		else
			join4((uint32_t *)(dst + at), planes, n);
	}
	return 0;
}
