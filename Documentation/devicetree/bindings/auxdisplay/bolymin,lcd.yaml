# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/bolymin,lcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Bolymin and other HD44780-style character displays

maintainers:
  - The bolymin-lcd project <maintainers@bolymin-lcd.invalid>

description: |
  Character LCD and OLED modules that take the HD44780's instructions. The
  place of the node says how the module is connected:

    - Without reg, its parallel bus is on GPIOs.
    - Under an I2C bus, a parallel module is behind a backpack.
    - The compatibles marked I2C have an I2C interface of their own.

  bolymin,encoding and the properties after it each give the first value of the
  sysfs attribute of the same name.

properties:
  compatible:
    enum:
      - bolymin,bc1602h   # 16x2 LCD
      - bolymin,bc2004d   # 20x4 LCD
      - bolymin,bl2004a   # 20x4 OLED
      - bolymin,bl2004am  # 20x4 OLED, I2C
      - hit,hd44780
      - icore,aip31068    # I2C
      - sitronix,st7032   # I2C
      - sitronix,st7036   # I2C
      - winstar,ws0010    # OLED
      - wisechip,us2066   # OLED, I2C

  reg:
    description:
      The I2C address. A backpack is at 0x20 to 0x27 or 0x38 to 0x3f, an
      AiP31068 or ST7032 at 0x3e, an ST7036 at 0x3c to 0x3f, and a US2066 at
      0x3c or 0x3d. The BL2004AM is taken to be at 0x3c with SA0 low and 0x3d
      with SA0 high, which is inferred and not stated by its datasheet.
    maxItems: 1

  data-gpios:
    description: DB4 to DB7 for a 4-bit bus, or DB0 to DB7 for an 8-bit one.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  rs-gpios:
    description: The register select line, RS.
    maxItems: 1

  enable-gpios:
    minItems: 1
    items:
      - description: The enable line, E.
      - description: The enable line of a 40x4's second controller, which shows rows 2 and 3.

  rw-gpios:
    description: The R/W line. Leave it out if R/W is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: A line that switches the backlight on.
    maxItems: 1

  sa0-gpios:
    description: The BL2004AM's address line, to be driven to the level that gives reg.
    maxItems: 1

  reset-gpios:
    description: The controller's reset line, which is low to reset and so flagged active low.
    maxItems: 1

  light:
    description:
      A light that has a driver of its own. The display works without that
      driver, and takes the light whenever it appears.
    type: object
    additionalProperties: false
    properties:
      backlight:
        description: A backlight device that lights the display.
        $ref: /schemas/types.yaml#/definitions/phandle

      leds:
        description: The LEDs that light the display, such as a red, a green and a blue one.
        $ref: /schemas/types.yaml#/definitions/phandle-array
        minItems: 1
        maxItems: 4
        items:
          maxItems: 1

  backlight:
    description: As in the light node, but the display may wait for the device's driver.
    $ref: /schemas/types.yaml#/definitions/phandle

  leds:
    description: As in the light node, but the display may wait for the LEDs' driver.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 4
    items:
      maxItems: 1

  post-init-providers:
    description:
      The same phandles as in this node's leds or backlight. Since Linux 6.9,
      the display then does not wait for their driver.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 4
    items:
      maxItems: 1

  vdd-supply:
    description: The logic supply.

  bolymin,supply-5v:
    description: The module runs on 5 V, not 3.3 V. This sets up its booster or regulator.
    type: boolean

  bolymin,sequential-segments:
    description:
      The US2066's segment pins are wired to the OLED in sequence, as on
      Newhaven's 0216AW and 0216MW, and not odd and even.
    type: boolean

  display-width-chars:
    description: Cells in a row. The default is a Bolymin model's own, else 16.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  display-height-chars:
    description: Rows. The default is a Bolymin model's own, else 2.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      Cells of display memory for each row. On a display with more than two
      rows, row 2 starts this many addresses after row 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  bolymin,row-offsets:
    description:
      The DDRAM address of the first cell of each row, from the top, for a
      module that does not follow the usual layout.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 4
    items:
      maximum: 0x67

  bolymin,split-row:
    description: The module shows one row, but its right half is the controller's second line.
    type: boolean

  bolymin,readable:
    description:
      R/W is connected, and the host tolerates the levels that the module puts
      on the data lines when it is read.
    type: boolean

  bolymin,backpack:
    description: |
      Which port of the expander goes to which pin of the module.

                chip      RS  R/W  E  DB4-DB7  backlight
      common    PCF8574   0   1    2  4-7      3, active high
      lcm1602   PCF8574   0   1    2  4-7      3, active low
      mjkdz     PCF8574   6   5    4  0-3      7, active low
      lcdxio    PCF8574   4   5    6  0-3      7, active low
      adafruit  MCP23008  1   -    2  3-6      7, active high
      widehk    MCP23008  4   5    7  0-3      6, active high
    $ref: /schemas/types.yaml#/definitions/string
    enum: [common, lcm1602, mjkdz, lcdxio, adafruit, widehk]
    default: common

  bolymin,greeting:
    description:
      Text to show until the first write. It may be empty. The default is the
      model's name.
    $ref: /schemas/types.yaml#/definitions/string

  bolymin,number:
    description:
      The display is /dev/lcd for 0, /dev/lcd1 for 1, and so on. An alias such
      as lcd1 does the same, but an overlay that is applied at run time cannot
      make one for a node on a bus.
    $ref: /schemas/types.yaml#/definitions/uint32

  bolymin,encoding:
    description: How written bytes are read. The default is raw for hit,hd44780, else utf-8.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [raw, utf-8, latin1]

  bolymin,exclusive:
    description: 1 admits one writer at a time. The default is 1 for hit,hd44780, else 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]

  bolymin,overflow:
    description: What becomes of text that passes the end of a row.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [clip, wrap, scroll]

  bolymin,rom:
    description:
      The controller's character ROM; ascii is one of which nothing else is
      known. The default is cyrillic for the BC1602H, sitronix for the ST7032
      and ST7036, ascii for the US2066, and japanese for the rest.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [japanese, cyrillic, european, a02, sitronix, ascii]

  bolymin,oscillator-hz:
    description:
      The lowest frequency at which the controller's RC oscillator may run.
      Instructions take longer in proportion. The default is 110000 for a
      hit,hd44780 on GPIOs, 270000 for the BL2004AM and the US2066, and 190000
      for the rest.
    minimum: 50000
    maximum: 350000

  bolymin,strobe-ns:
    description:
      On GPIOs, the least time for which E is high, and for which RS and the
      data stand before E acts on them. Slow wires may delay a signal by this
      time less 500 ns. If they delay the fall of E more than its rise, also
      lower bolymin,oscillator-hz.
      The default is 15500 for a hit,hd44780, and 2000 for the rest.
    minimum: 500
    maximum: 50000

  bolymin,refresh-ms:
    description: The time within which damage is repaired; 0 switches repair off.

  bolymin,scroll-step-ms:
    description: The time between the steps of a row that scrolls.

  bolymin,scroll-pause-ms:
    description: How long a row that scrolls pauses at the start of its text.
    default: 1500

  bolymin,backlight:
    description: 0 starts with the light off. Only for a display that has one.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]
    default: 1

  bolymin,flash-ms:
    description: How long the escape code for a flash keeps the light on.
    default: 4000

  bolymin,idle-ms:
    description:
      After this long without a change the light goes off, or an OLED's
      display. 0 is never.
    default: 0

  bolymin,farewell:
    description:
      Text to show at power-off and reboot. It may be empty. By default the
      last text stays.
    $ref: /schemas/types.yaml#/definitions/string

  bolymin,reboot-farewell:
    description:
      Text to show at a reboot, in place of bolymin,farewell. It may be empty.
    $ref: /schemas/types.yaml#/definitions/string

  bolymin,brightness:
    description: The level of a US2066, or of a light that has levels.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  bolymin,contrast:
    description: The contrast of an ST7032 or ST7036.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63

required:
  - compatible

allOf:
  - if:
      required:
        - light
    then:
      properties:
        backlight: false
        leds: false

  - if:
      required:
        - reg
    then:
      properties:
        data-gpios: false
        rs-gpios: false
        enable-gpios: false
        rw-gpios: false
        bolymin,strobe-ns: false
    else:
      properties:
        bolymin,backpack: false
      required:
        - data-gpios
        - rs-gpios
        - enable-gpios
      dependencies:
        bolymin,readable: [rw-gpios]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - bolymin,bl2004am
              - icore,aip31068
              - sitronix,st7032
              - sitronix,st7036
              - wisechip,us2066
    then:
      properties:
        bolymin,backpack: false
        bolymin,readable: false
      required:
        - reg

  - if:
      properties:
        bolymin,backpack:
          enum: [adafruit, widehk]
      required:
        - bolymin,backpack
    then:
      properties:
        bolymin,readable: false

  - if:
      not:
        properties:
          compatible:
            contains:
              const: bolymin,bl2004am
    then:
      properties:
        sa0-gpios: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - sitronix,st7032
                - sitronix,st7036
                - wisechip,us2066
    then:
      properties:
        reset-gpios: false
        bolymin,supply-5v: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - sitronix,st7032
                - sitronix,st7036
    then:
      properties:
        bolymin,contrast: false

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7032
    then:
      properties:
        display-height-chars:
          maximum: 2

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7036
    then:
      properties:
        display-height-chars:
          maximum: 3

  - if:
      properties:
        compatible:
          contains:
            const: wisechip,us2066
    then:
      properties:
        display-width-chars:
          maximum: 20
    else:
      properties:
        bolymin,sequential-segments: false
      if:
        not:
          required:
            - backlight
      then:
        dependencies:
          bolymin,brightness: [light]

  - if:
      properties:
        compatible:
          contains:
            const: hit,hd44780
    then:
      required:
        - display-width-chars
        - display-height-chars

  # A controller has one line of 80 cells or two of 40.
  - if:
      properties:
        display-height-chars:
          minimum: 2
    then:
      properties:
        display-width-chars:
          maximum: 40
        bolymin,split-row: false

  - if:
      properties:
        display-width-chars:
          minimum: 21
        display-height-chars:
          minimum: 3
      required:
        - display-width-chars
        - display-height-chars
    then:
      properties:
        enable-gpios:
          minItems: 2
      required:
        - enable-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay {
        compatible = "bolymin,bc2004d";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        vdd-supply = <&supply_5v>;

        light {
            backlight = <&panel_light>;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    auxdisplay {
        compatible = "hit,hd44780";
        display-width-chars = <40>;
        display-height-chars = <4>;
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>, <&gpio 5 GPIO_ACTIVE_HIGH>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "hit,hd44780";
            reg = <0x27>;
            display-width-chars = <16>;
            display-height-chars = <4>;
            bolymin,backpack = "mjkdz";
            bolymin,row-offsets = <0x00 0x40 0x14 0x54>;
            bolymin,rom = "a02";
        };

        display@3d {
            compatible = "bolymin,bl2004am";
            reg = <0x3d>;
            sa0-gpios = <&gpio 4 GPIO_ACTIVE_HIGH>;
            bolymin,greeting = "Starting";
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/leds/common.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3c {
            compatible = "sitronix,st7036";
            reg = <0x3c>;
            display-width-chars = <20>;
            reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
            bolymin,contrast = <40>;
        };

        display@3e {
            compatible = "icore,aip31068";
            reg = <0x3e>;
            bolymin,idle-ms = <60000>;
            bolymin,farewell = "Safe to unplug";
            bolymin,reboot-farewell = "Restarting";

            light {
                leds = <&red>, <&green>, <&blue>;
            };
        };

        led-controller@62 {
            compatible = "nxp,pca9633";
            reg = <0x62>;
            #address-cells = <1>;
            #size-cells = <0>;

            blue: led@0 {
                reg = <0>;
                color = <LED_COLOR_ID_BLUE>;
                function = LED_FUNCTION_BACKLIGHT;
            };

            green: led@1 {
                reg = <1>;
                color = <LED_COLOR_ID_GREEN>;
                function = LED_FUNCTION_BACKLIGHT;
            };

            red: led@2 {
                reg = <2>;
                color = <LED_COLOR_ID_RED>;
                function = LED_FUNCTION_BACKLIGHT;
            };
        };
    };

  - |
    /* Adafruit's backpack on SPI: a 74HC595, whose latch is the chip select */
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        shifter: gpio@0 {
            compatible = "fairchild,74hc595";
            reg = <0>;
            gpio-controller;
            #gpio-cells = <2>;
            registers-number = <1>;
            spi-max-frequency = <1000000>;
        };
    };

    auxdisplay {
        compatible = "hit,hd44780";
        display-width-chars = <16>;
        display-height-chars = <2>;
        data-gpios = <&shifter 6 GPIO_ACTIVE_HIGH>, <&shifter 5 GPIO_ACTIVE_HIGH>,
                     <&shifter 4 GPIO_ACTIVE_HIGH>, <&shifter 3 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&shifter 1 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&shifter 2 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&shifter 7 GPIO_ACTIVE_HIGH>;
        bolymin,encoding = "utf-8";
        bolymin,exclusive = <0>;
    };
