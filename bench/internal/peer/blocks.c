#include <string.h>

#include "peer.h"

// As in zstd 1.5.4's static library, whose private headers Debian does not install.
size_t HUF_compress4X_repeat(void *dst, size_t room, const void *src, size_t size, unsigned last_symbol, unsigned max_bits,
	void *work, size_t work_size, size_t *table, int *repeat, int flags);
size_t HUF_decompress4X_hufOnly_wksp(uint32_t *table, void *dst, size_t size, const void *src, size_t stored, void *work, size_t work_size, int flags);
unsigned HUF_isError(size_t result);

enum { bmi2_and_assembly = 1, table_bits = 12 };

static uint64_t work[4096];

// Block i is stored at dst + i * size, and is kept as it is where zstd declines.
int peer_zstd_encode(uint8_t *dst, uint32_t *stored, const uint8_t *src, int blocks, size_t size) {
	static size_t table[258];
	for (int i = 0; i < blocks; i++, dst += size, src += size) {
		int repeat = 0;
		size_t n = HUF_compress4X_repeat(dst, size, src, size, 255, 11, work, sizeof work, table, &repeat, bmi2_and_assembly);
		if (HUF_isError(n))
			return 1;
		if (n == 0) {
			memcpy(dst, src, size);
			n = size;
		}
		stored[i] = n;
	}
	return 0;
}

int peer_zstd_decode(uint8_t *dst, const uint8_t *src, const uint32_t *stored, int blocks, size_t size) {
	static uint32_t table[1 + (1 << table_bits)];
	for (int i = 0; i < blocks; i++, dst += size, src += size) {
		table[0] = table_bits * 0x01000001;
		if (stored[i] == size)
			memcpy(dst, src, size);
		else if (stored[i] == 1)
			memset(dst, src[0], size);
		else if (HUF_isError(HUF_decompress4X_hufOnly_wksp(table, dst, size, src, stored[i], work, sizeof work, bmi2_and_assembly)))
			return 1;
	}
	return 0;
}
