/** Reads a colour of the style sheet, for what is drawn on a canvas. @param {string} name */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** How much larger than on a laptop the style sheet makes text, as it does on a wall. */
export const scale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 15;
