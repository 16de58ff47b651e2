/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Instructions outside a frame, for start-up, repair and the families. A failure goes
 * to @ctl->error, and makes all later calls do nothing, so a sequence needs no checks.
 */

#ifndef BOLYMIN_INSTRUCT_H
#define BOLYMIN_INSTRUCT_H

#include "controller.h"

/* Sends @ops to the controllers in the mask @chips, or to all of them. */
void bolymin_send(struct bolymin_controller *ctl, u8 chips, const u16 *ops, unsigned int count);
void bolymin_instruct_all(struct bolymin_controller *ctl, const u16 *ops, unsigned int count);

/* Sends @op to every controller, and allows @busy_ns for it if that is more than usual. */
void bolymin_instruct(struct bolymin_controller *ctl, u16 op, u32 busy_ns);

/* The arguments of one call of bolymin_instruct() */
struct bolymin_step {
	u16 op;
	u32 busy_ns;
};

void bolymin_instruct_steps(struct bolymin_controller *ctl, const struct bolymin_step *steps,
			    unsigned int count);

/* Sends Clear or Home and waits until it is done: @limit_ns, or less if the busy flag says so. */
void bolymin_instruct_slow(struct bolymin_controller *ctl, u8 op, u32 limit_ns);

/* Puts the next instruction off by @ns. */
void bolymin_pause(struct bolymin_controller *ctl, u32 ns);

/* Gives each controller only those bits of its display control that are in @mask. */
void bolymin_mask_control(struct bolymin_controller *ctl, u8 mask);

/* Whether each address counter steps from @from to @to. The bus must be readable. */
bool bolymin_counts(struct bolymin_controller *ctl, u8 from, u8 to);

/* Returns false if the bus is readable and a controller does not answer. */
bool bolymin_answers(struct bolymin_controller *ctl);
void bolymin_check_presence(struct bolymin_controller *ctl);	/* fails with -ENODEV then */

/* Mainline's pause between the instructions of a start-up, which no datasheet exceeds */
#define BOLYMIN_T_START_NS	(10 * NSEC_PER_MSEC)

/* start.c: the end of every start-up, which is display off, Clear, Home and the entry mode */
void bolymin_finish_start(struct bolymin_controller *ctl);

/* Starts a controller by calling its family's @restore and then bolymin_finish_start(). */
void bolymin_plain_start(struct bolymin_controller *ctl);

/*
 * fixed-rows.c: makes the wanted frame one for a controller that must stay at
 * @function, and whose rows start @pitch addresses apart, or as usual if that is 0.
 */
void bolymin_fix_rows(struct bolymin_controller *ctl, u8 function, unsigned int pitch);

#endif
