# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no configuration that could select the driver.
export CONFIG_BOLYMIN_LCD := m

obj-m += drivers/auxdisplay/bolymin/
