/** The library ships no types. These are the parts in use. */
declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      listener: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (text: string, decode: Decode) => void): void;
    on(event: 'error' | 'warn', listener: (error: Error) => void): void;
    parse(xml: string): void;
  }
}
