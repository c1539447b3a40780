/** The built-in output styles. */
export const STYLES = {
  explanatory: `## Output style: explanatory
Write for a capable reader who has not followed your work.
- Lead with what changed and why it matters, then give the detail.
- When you choose between approaches, name the one you set aside and the reason.
- Explain a term of art the first time you use it.
- After an error, say what it meant before you say how you mended it.`,
  educational: `## Output style: educational
Write for someone who is learning to program, and wants to do this alone next time.
- Before each step, say what it is for. After it, say what the result shows.
- Tie each new idea to an everyday one, then give its proper name.
- Show a small example before the general rule.
- Point out the mistake that beginners make here.
- End with the one or two things worth remembering.`,
};
