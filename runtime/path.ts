/** Where a value lies inside another. It is spelt out only for an error. */
export type Path = string | { readonly path: Path; readonly step: number | string | { readonly method: string } };

export function pathText(path: Path): string {
  let text = "";
  for (; typeof path !== "string"; path = path.path) {
    const { step } = path;
    if (typeof step === "object") text = `.${step.method}()${text}`;
    else text = (/^[\p{L}_$][\p{L}\d_$]*$/u.test(`${step}`) ? `.${step}` : `[${JSON.stringify(step)}]`) + text;
  }
  return path + text;
}
