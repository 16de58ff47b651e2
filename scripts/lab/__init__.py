# SPDX-License-Identifier: GPL-2.0
"""Kernels, guests and simulated panels for the tests, the benchmark and the demo."""
