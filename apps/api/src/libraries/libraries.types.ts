import { Field, InputType, Int, ObjectType } from '@nestjs/graphql';
import { SIMULATOR_CHOICES } from '@waferline/spice';
import { Exposed } from '../http/shapes';
import { UploadFileInput } from '../uploads/uploads.types';

@ObjectType({ description: 'A file of a library version.' })
export class LibraryFile {
  @Exposed(String) path!: string;
  @Exposed(String) sha256!: string;
  @Exposed(Int, { description: 'In bytes.' }) size!: number;
  @Exposed(String, { description: 'Gives the raw bytes.' }) url!: string;
}

@ObjectType({ description: 'A `.lib` section, such as a corner.' })
export class LibrarySection {
  @Exposed(String, { nullable: true, description: 'Null for what lies outside the sections.' }) name!:
    string | null;
  @Exposed([String], { description: 'The subcircuits and models in it that can be simulated as devices.' })
  devices!: string[];
}

@ObjectType({ description: 'A set of SPICE files, which never changes.' })
export class LibraryVersion {
  @Exposed(String) library!: string;
  @Exposed(Int, { description: 'Within its library, from 1.' }) number!: number;
  @Exposed(String) createdBy!: string;
  @Exposed(Date) createdAt!: Date;
  @Exposed(String, { nullable: true, description: 'What its uploader said of it, if anything.' }) note!:
    string | null;
  @Exposed(String, { description: 'The main file.' }) entry!: string;
  @Exposed(String, { description: 'Of the main file’s name and of every path and content.' })
  contentHash!: string;
  @Exposed([LibraryFile], { description: 'The main file and all that it includes.' }) files!: LibraryFile[];
  @Exposed([LibrarySection], { description: 'Those of the main file.' }) sections!: LibrarySection[];
  @Exposed(String, { description: SIMULATOR_CHOICES.join(', ') }) simulator!: string;
  @Exposed(String, { nullable: true, description: 'Stands over the model of every device.' }) model!:
    string | null;
  @Exposed(String, { nullable: true, description: 'Stands over the model_params of every device.' }) params!:
    string | null;
}

@ObjectType({ description: 'A named SPICE library of a project.' })
export class Library {
  @Exposed(String, { description: 'Unique in its project.' }) name!: string;
  @Exposed([LibraryVersion], { description: 'Newest first.' }) versions!: LibraryVersion[];
}

@ObjectType({ description: 'The outcome of uploading a library.' })
export class LibraryUpload {
  @Exposed(LibraryVersion, { description: 'The new one, or the one with the same content and settings.' })
  version!: LibraryVersion;
  @Exposed(Boolean, { description: 'False if a version had the same content and settings.' }) isNew!: boolean;
  @Exposed(Int, { description: "The number of the library's latest version." }) latest!: number;
  @Exposed([String], { description: 'Files that the main file does not reach, and the version lacks.' })
  unused!: string[];
}

@InputType({ description: "A version to make. Settings that are left out are the latest version's." })
export class LibraryInput {
  @Field(() => [UploadFileInput], { description: 'Stored files with their relative paths, or one archive.' })
  files!: UploadFileInput[];
  @Field(() => String, {
    nullable: true,
    description: "The main file's path. By default the only SPICE file that no other includes.",
  })
  entry?: string;
  @Field(() => String, { nullable: true, description: 'What has changed, for people.' }) note?: string;
  @Field(() => String, { nullable: true, description: 'auto, built-in, ngspice-wasm or ngspice-native.' })
  simulator?: string;
  @Field(() => String, {
    nullable: true,
    description: 'Stands over the model of every device. Empty text clears it.',
  })
  model?: string;
  @Field(() => String, {
    nullable: true,
    description:
      'Stands over the model_params of every device, as in `w={w_um} l={l_um}`. Empty text clears it.',
  })
  params?: string;
}
