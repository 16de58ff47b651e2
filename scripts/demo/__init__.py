# SPDX-License-Identifier: GPL-2.0
"""The driver on show: make demo and make shell."""
