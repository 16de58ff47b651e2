// SPDX-License-Identifier: GPL-2.0
/* The device tree that the system runs on, as sysfs shows it */

#include <stdlib.h>
#include <string.h>

#include "system.h"

const char *tree_root(void)
{
	return getenv("LCDCTL_DEVICE_TREE") ?: DEVICE_TREE;
}

bool tree_has(const char *node, const char *property)
{
	return *node && exists(format("%s/%s", node, property));
}

const char *tree_text(const char *node, const char *property)
{
	return *node ? read_file(format("%s/%s", node, property), NULL) ?: "" : "";
}

bool tree_is_any_of(const char *node, const char * const *parts)
{
	size_t len;
	const char *list = read_file(format("%s/compatible", node), &len);

	while (list && *parts && !memmem(list, len, *parts, strlen(*parts)))
		parts++;

	return list && *parts;
}

bool tree_is_compatible(const char *node, const char *part)
{
	return tree_is_any_of(node, (const char *[]){ part, NULL });
}

bool tree_is_enabled(const char *node)
{
	return *node && (!tree_has(node, "status") || !strncmp(tree_text(node, "status"), "ok", 2));
}

bool tree_is_cut_off(const char *node)
{
	const char *parent = resolve(format("%s/..", node));

	if (!*node || !*tree_path_of(node))
		return false;

	return !tree_is_enabled(parent) || tree_is_cut_off(parent);
}

uint32_t tree_number(const char *node, const char *property, uint32_t usual)
{
	uint32_t cell;

	return *node && read_cells(format("%s/%s", node, property), &cell, 1) ? cell : usual;
}

const char *tree_find_path(const char *path)
{
	if (*path && *path != '/')
		path = tree_text(format("%s/aliases", tree_root()), path);

	return *path ? resolve(format("%s%s", tree_root(), path)) : "";
}

const char *tree_path_of(const char *node)
{
	return node + strlen(resolve(tree_root()));
}

const char *tree_find_label(const char *label)
{
	return tree_find_path(tree_text(format("%s/__symbols__", tree_root()), label));
}

/* Adds @node and all below it to @nodes, of which there are @count. Returns the new count. */
static size_t walk(const char *node, const char **nodes, size_t count)
{
	char **child;

	if (!tree_is_enabled(node) || count == MAX_NODES)
		return count;

	nodes[count++] = node;
	for (child = find_paths(format("%s/*/", node)); *child; child++)
		count = walk(format("%.*s", (int)strlen(*child) - 1, *child), nodes, count);

	return count;
}

static const char **known_nodes;

const char * const *tree_nodes(void)
{
	if (!known_nodes) {
		known_nodes = keep(allocate(MAX_NODES + 1, sizeof(*known_nodes)));
		walk(resolve(tree_root()), known_nodes, 0);
	}

	return known_nodes;
}

void tree_may_have_changed(void)
{
	known_nodes = NULL;
}

const char *tree_find_phandle(uint32_t phandle)
{
	const char * const *node;

	for (node = tree_nodes(); phandle && *node; node++)
		if (tree_number(*node, "phandle", 0) == phandle)
			return *node;

	return "";
}

const char *tree_find_client(const char *bus, int address)
{
	char **node;

	for (node = find_paths(format("%s/*", bus)); *bus && *node; node++)
		if ((int)tree_number(*node, "reg", NONE) == address && tree_is_enabled(*node))
			return *node;

	return "";
}
