//go:build !(amd64 || arm64) || !gc || purego

package planes

func splitVectors([][]byte, []byte, uint8) int { return 0 }

func joinVectors([]byte, [][]byte, uint8) int { return 0 }
