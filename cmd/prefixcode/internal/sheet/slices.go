package sheet

import (
	"iter"
	"slices"
)

// Count returns how many items match.
func Count[T any](items []T, matches func(T) bool) int {
	n := 0
	for _, item := range items {
		if matches(item) {
			n++
		}
	}
	return n
}

// Every reports whether all items match.
func Every[T any](items []T, matches func(T) bool) bool { return Count(items, matches) == len(items) }

// Most reports whether more than half of the items match.
func Most[T any](items []T, matches func(T) bool) bool { return 2*Count(items, matches) > len(items) }

// Without returns the items that do not match.
func Without[T any](items []T, matches func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), matches)
}

// Filter returns the items that match.
func Filter[T any](items []T, matches func(T) bool) []T { return Without(items, not(matches)) }

func not[T any](matches func(T) bool) func(T) bool {
	return func(item T) bool { return !matches(item) }
}

// Prefer narrows a choice to the better items, unless that would leave nothing.
func Prefer[T any](items []T, better func(T) bool) []T {
	if some := Filter(items, better); len(some) > 0 {
		return some
	}
	return items
}

// Avoid drops the worse items from a choice, unless that would leave nothing.
func Avoid[T any](items []T, worse func(T) bool) []T { return Prefer(items, not(worse)) }

// Map returns what a function makes of each item.
func Map[T, U any](items []T, convert func(T) U) []U {
	results := make([]U, len(items))
	for i, item := range items {
		results[i] = convert(item)
	}
	return results
}

func firstOf[T any](all iter.Seq[T], n int) (items []T) {
	for item := range all {
		items = append(items, item)
		if len(items) == n {
			break
		}
	}
	return items
}
