/**
 * Runs in the page. A new item's position reaches the disk some tens of milliseconds after the item shows,
 * which a test can beat, and the bookmark goes when it has.
 */
export const positionIsSaved = () => localStorage.getItem("venterom-bookmark") === null;
